package org.adaptiverestoration.command.job;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Properties;
import java.util.regex.Pattern;

/** The record of a run that a result carries in its Info, as {@code key = value} lines. */
public final class Provenance {
  /** The version of this record's format. */
  private static final int FORMAT = 1;

  private static final String PREFIX = "restoration.";

  private Provenance() {}

  /** The version of the suite. */
  public static String version() {
    try (InputStream in =
        Provenance.class.getResourceAsStream("/org/adaptiverestoration/version.properties")) {
      Properties properties = new Properties();
      properties.load(in);
      return properties.getProperty("version");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * The record, followed by the input's own Info. The keys of earlier records are renamed, so that
   * a look-up finds only the last run.
   */
  static String text(String command, String macroLine, Outcome outcome, String inputText) {
    StringBuilder text = new StringBuilder();
    line(text, "format", Integer.toString(FORMAT));
    line(text, "version", "Adaptive Restoration " + version());
    line(text, "command", command);
    line(text, "macro", macroLine);
    outcome.estimates().forEach((key, estimate) -> line(text, key, estimate.text()));
    outcome.warnings().forEach(warning -> line(text, "warning", warning));
    String earlier =
        inputText
            .replaceAll("(?m)^earlier\\.", "earlier.earlier.")
            .replaceAll("(?m)^" + Pattern.quote(PREFIX), "earlier.");
    return text + earlier;
  }

  private static void line(StringBuilder text, String key, String value) {
    text.append(PREFIX).append(key).append(" = ").append(value.replaceAll("[\r\n]", " "));
    text.append('\n');
  }
}
