package org.adaptiverestoration.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.adaptiverestoration.command.job.OpenFiles;
import org.adaptiverestoration.command.keys.Keys;
import org.adaptiverestoration.image.RestorationException;
import org.adaptiverestoration.image.SettingException;
import org.adaptiverestoration.imagej.headless.HeadlessMacro;
import org.adaptiverestoration.io.TextFiles;

/** {@code restore macro FILE.ijm [ARG]}. */
final class MacroInvocation {
  static final String USAGE = "restore macro FILE.ijm [ARG] [--threads N]";

  private MacroInvocation() {}

  /** Runs the macro and returns the exit status; any failure in it is thrown. */
  static int run(String[] args, Terminal terminal) {
    List<String> words = new ArrayList<>(Arrays.asList(args));
    if (words.contains("--help") || words.contains("-h")) {
      terminal.print(
          "Usage: "
              + USAGE
              + "\nRuns an ImageJ macro with the suite's commands and ImageJ's own, and no display."
              + "\ngetArgument() returns ARG; #@ parameters are set from it, as in 'input=[a b] size=2'."
              + "\nThe exit status is 1 after any error, and after exit(\"reason\").");
      return Main.DONE;
    }
    Threads threads = new Threads();
    int flag = words.indexOf("--threads");
    if (flag >= 0) {
      SettingException.require(flag + 1 < words.size(), "--threads needs a value.");
      Keys.of(Threads.class).get("threads").set(threads, words.remove(flag + 1));
      words.remove(flag);
    }
    SettingException.require(
        words.size() == 1 || words.size() == 2, "Give a macro and at most one argument: " + USAGE);
    String macro = read(OpenFiles.path(words.get(0)));
    String argument = words.size() == 2 ? words.get(1) : "";
    return threads.limit(
        () -> {
          HeadlessMacro.run(macro, argument, terminal::print, terminal::warn);
          return Main.DONE;
        });
  }

  private static String read(Path file) {
    if (!Files.isRegularFile(file)) {
      throw new RestorationException("There is no macro file " + file + ".");
    }
    String text = TextFiles.read(file);
    if (text.indexOf(TextFiles.UNREADABLE) >= 0) {
      throw new RestorationException(file + " is not a macro in UTF-8; save it in that encoding.");
    }
    return text;
  }
}
