package org.adaptiverestoration.cli;

import java.io.Console;
import java.io.PrintStream;
import java.util.Collections;
import org.adaptiverestoration.command.job.RunStatus;
import org.adaptiverestoration.image.Progress;

/** Standard output for results and figures; standard error for progress, warnings and errors. */
final class Terminal implements Progress.Monitor {
  /** Set by whatever launched this JVM with its options, to whether a person is watching. */
  static final String PROPERTY = "restore.terminal";

  private static final int BAR_WIDTH = 20;

  private final PrintStream out;
  private final PrintStream err;
  private final boolean interactive;
  private final RunStatus run = new RunStatus();
  private String status = "";
  private volatile String caption = "";

  Terminal(PrintStream out, PrintStream err, boolean interactive) {
    this.out = out;
    this.err = err;
    this.interactive = interactive;
  }

  /** Whether a person is watching standard error. */
  static boolean isInteractive() {
    // Java sees only standard input and output, so the launcher script tells us when it can.
    String told = System.getProperty(PROPERTY);
    if (told != null) {
      return Boolean.parseBoolean(told);
    }
    Console console = System.console();
    try {
      // From Java 22 on there may be a console even in a pipe.
      return console != null && (Boolean) Console.class.getMethod("isTerminal").invoke(console);
    } catch (ReflectiveOperationException olderJava) {
      return true;
    }
  }

  boolean showsProgress() {
    return interactive;
  }

  synchronized void print(String line) {
    showStatus("");
    out.println(line);
  }

  synchronized void warn(String message) {
    note("warning: " + message);
  }

  synchronized void error(String message) {
    note("restore: " + message);
  }

  /** A line on standard error. */
  synchronized void note(String line) {
    showStatus("");
    err.println(line);
  }

  /** Replaces the status line, if a person is watching. */
  synchronized void showStatus(String line) {
    if (interactive && !line.equals(status)) {
      String blanks = repeat(' ', status.length() - line.length());
      err.print("\r" + line + blanks + (line.isEmpty() ? "\r" : ""));
      err.flush();
      status = line;
    }
  }

  @Override
  public void show(double fraction) {
    show(fraction, "");
  }

  @Override
  public void show(double fraction, String activity) {
    int filled = (int) (fraction * BAR_WIDTH);
    String bar = repeat('#', filled) + repeat('.', BAR_WIDTH - filled);
    // A line that wraps cannot be replaced, so a batch's caption stands alone.
    String words = caption.isEmpty() ? run.text(fraction, activity) : caption;
    showStatus(("[" + bar + "] " + (int) (100 * fraction) + "%  " + words).trim());
  }

  /** Shows {@code text} after the progress bar from now on. */
  void setCaption(String text) {
    caption = text;
  }

  /** Never: Ctrl-C ends the whole process, whose shutdown removes unfinished files. */
  @Override
  public boolean isCancelled() {
    return false;
  }

  private static String repeat(char character, int count) {
    return String.join("", Collections.nCopies(Math.max(0, count), String.valueOf(character)));
  }
}
