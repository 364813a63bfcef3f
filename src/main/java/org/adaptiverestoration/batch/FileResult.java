package org.adaptiverestoration.batch;

import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** What became of one file of a batch. */
public final class FileResult {
  /** The states of a file. */
  public enum Status {
    DONE,
    /** An earlier run finished it. The report still calls it done. */
    SKIPPED,
    FAILED,
    /** Not yet run with these settings: the work of another shard, or what a dry run lists. */
    PENDING,
    /** Part of a multi-file image, which is restored under the name of its first file. */
    MEMBER;

    /** The word for it in reports. */
    public String word() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  private final String name;
  private final Status status;
  private final String message;
  private final List<String> outputs;
  private final Map<String, String> estimates;
  private final double seconds;

  FileResult(String name, Status status, String message) {
    this(name, status, message, Collections.emptyList(), Collections.emptyMap(), 0);
  }

  FileResult(
      String name,
      Status status,
      String message,
      List<String> outputs,
      Map<String, String> estimates,
      double seconds) {
    this.name = name;
    this.status = status;
    this.message = message;
    this.outputs = Collections.unmodifiableList(outputs);
    this.estimates = Collections.unmodifiableMap(estimates);
    this.seconds = seconds;
  }

  /** The file's path under the input folder, with slashes. */
  public String name() {
    return name;
  }

  public Status status() {
    return status;
  }

  /** Why it failed, or its warnings, or in a dry run the memory that it needs; or empty. */
  public String message() {
    return message;
  }

  /** The paths of its results under the output folder, the main one first. */
  public List<String> outputs() {
    return outputs;
  }

  /** The estimates as they are printed, by key. */
  public Map<String, String> estimates() {
    return estimates;
  }

  public double seconds() {
    return seconds;
  }

  /** One line for a log. */
  @Override
  public String toString() {
    String line =
        status.word()
            + ": "
            + name
            + (outputs.isEmpty() ? "" : " -> " + String.join(", ", outputs))
            + (message.isEmpty() ? "" : " (" + message + ")");
    return line.replaceAll("\\p{Cntrl}", "?");
  }
}
