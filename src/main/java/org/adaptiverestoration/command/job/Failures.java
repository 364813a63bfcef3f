package org.adaptiverestoration.command.job;

import org.adaptiverestoration.image.RestorationException;

/** Turns whatever went wrong into the one line that the user sees. */
public final class Failures {
  static final String MEMORY_REMEDY =
      "Raise the limit (JAVA_OPTS=-Xmx8g, or Edit > Options > Memory & Threads in ImageJ), or set"
          + " a smaller tile.";

  private Failures() {}

  public static String message(Throwable failure) {
    String message;
    if (failure instanceof RestorationException) {
      message = failure.getMessage();
    } else if (failure instanceof OutOfMemoryError) {
      message = "Out of memory. " + MEMORY_REMEDY;
    } else {
      StackTraceElement[] trace = failure.getStackTrace();
      message = "Internal error: " + failure + (trace.length == 0 ? "" : " in " + trace[0]);
    }
    return message.replaceAll("\\p{Cntrl}+", " ");
  }
}
