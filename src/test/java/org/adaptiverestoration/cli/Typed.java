package org.adaptiverestoration.cli;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.stream.Stream;

/** A command line that was run in this JVM: its exit status, and what it printed. */
public record Typed(int status, String out, String err) {
  /** Runs {@code line}, in which {@code ~} stands for {@code folder}. */
  public static Typed line(String line, Path folder) {
    var out = new ByteArrayOutputStream();
    var err = new ByteArrayOutputStream();
    String[] words =
        Stream.of(line.split(" +"))
            .map(word -> word.replace("~", folder.toString()))
            .toArray(String[]::new);
    int status = Main.run(words, new Terminal(stream(out), stream(err), false));
    return new Typed(
        status, out.toString(StandardCharsets.UTF_8), err.toString(StandardCharsets.UTF_8));
  }

  private static PrintStream stream(ByteArrayOutputStream bytes) {
    return new PrintStream(bytes, true, StandardCharsets.UTF_8);
  }
}
