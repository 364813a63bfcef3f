package org.adaptiverestoration.cli;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.lang.management.ManagementFactory;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.adaptiverestoration.io.bioformats.BioFormats;

/**
 * Runs the command line in a second JVM, where the first has what only a start can change: the
 * heap, which for a bare {@code java -jar} is a quarter of the memory, or a locale in which ImageJ
 * and Bio-Formats cannot open names that are not ASCII.
 *
 * <p>The arguments go through a pipe, which no locale or shell garbles. The pipe stays open, so the
 * second JVM notices if the first is killed.
 */
public final class Relaunch {
  private static final String MOST_MEMORY = "-XX:MaxRAMPercentage=70";
  private static final Pattern HEAP_OPTION = Pattern.compile("-Xmx|-XX:Max(RAM|HeapSize)");

  private Relaunch() {}

  /** The second JVM. */
  public static void main(String[] unused) throws IOException {
    DataInputStream pipe = new DataInputStream(System.in);
    String[] args = new String[pipe.readInt()];
    for (int i = 0; i < args.length; i++) {
      args[i] = pipe.readUTF();
    }
    Thread watcher = new Thread(() -> exitAtEnd(pipe));
    watcher.setDaemon(true);
    watcher.start();
    System.exit(Main.runHere(args));
  }

  private static void exitAtEnd(InputStream pipe) {
    try {
      pipe.read();
    } catch (IOException broken) {
      // That is an end too.
    }
    System.exit(Main.FAILED);
  }

  /** The exit status of a second JVM; empty if this one will do, or no other can be started. */
  static OptionalInt ifNeeded(String[] args) {
    boolean bareJar =
        System.getProperty(Terminal.PROPERTY) == null
            && System.getProperty("java.class.path")
                .matches("[^" + File.pathSeparator + "]*\\.jar");
    boolean wrongLocale = PlainLocale.isAscii() && usesOthersFileCode(args);
    if (!bareJar && !wrongLocale) {
      return OptionalInt.empty();
    }
    List<String> given = ManagementFactory.getRuntimeMXBean().getInputArguments();
    List<String> options = bareJar ? completed(given, System.getenv("JAVA_OPTS")) : given;
    try {
      return options.equals(given) && !wrongLocale
          ? OptionalInt.empty()
          : OptionalInt.of(run(start(options, wrongLocale), args));
    } catch (IOException cannotStart) {
      return OptionalInt.empty();
    }
  }

  private static boolean usesOthersFileCode(String[] args) {
    return args.length > 0 && args[0].equals("macro")
        || System.getenv(BioFormats.VARIABLE) != null
        || Stream.of(args).anyMatch(arg -> arg.startsWith("--bio-formats"));
  }

  /** The JVM's options as the launcher script would give them. The later of two counts. */
  static List<String> completed(List<String> given, String javaOpts) {
    List<String> options = new ArrayList<>();
    if (given.stream().noneMatch(option -> HEAP_OPTION.matcher(option).lookingAt())) {
      options.add(MOST_MEMORY);
    }
    Stream.of(Objects.toString(javaOpts, "").split("\\s+"))
        .filter(option -> !option.isEmpty() && !given.contains(option))
        .forEach(options::add);
    options.addAll(given);
    return options;
  }

  private static Process start(List<String> options, boolean utf8) throws IOException {
    List<String> words = new ArrayList<>();
    words.add(Paths.get(System.getProperty("java.home"), "bin", "java").toString());
    words.addAll(options);
    words.add("-D" + Terminal.PROPERTY + "=" + Terminal.isInteractive());
    words.addAll(
        Arrays.asList("-cp", System.getProperty("java.class.path"), Relaunch.class.getName()));
    ProcessBuilder builder = new ProcessBuilder(words).inheritIO();
    // What these hold is among the options already, and each JVM would announce them.
    builder
        .environment()
        .keySet()
        .removeAll(Arrays.asList("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"));
    if (utf8) {
      builder.environment().put("LC_ALL", PlainLocale.utf8Locale());
    }
    return builder.redirectInput(ProcessBuilder.Redirect.PIPE).start();
  }

  private static int run(Process second, String[] args) {
    // Ctrl-C or a kill returns only when the second JVM has removed its unfinished files.
    Runtime.getRuntime().addShutdownHook(new Thread(() -> stop(second)));
    try {
      DataOutputStream pipe = new DataOutputStream(second.getOutputStream());
      pipe.writeInt(args.length);
      for (String arg : args) {
        pipe.writeUTF(arg);
      }
      pipe.flush();
    } catch (IOException endedAlready) {
      // It has said why, as for a wrong option.
      return stop(second);
    }
    return statusOf(second);
  }

  private static int stop(Process second) {
    try {
      second.getOutputStream().close();
    } catch (IOException endedAlready) {
      // There is nothing left to stop.
    }
    return statusOf(second);
  }

  private static int statusOf(Process second) {
    try {
      return second.waitFor();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return Main.FAILED;
    }
  }
}
