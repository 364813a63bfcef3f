package org.adaptiverestoration.imagej;

import java.util.ArrayList;
import java.util.List;
import org.adaptiverestoration.command.job.Outcome;
import org.adaptiverestoration.command.job.Table;
import org.adaptiverestoration.image.Estimate;

/**
 * What the last command found, for macros in any mode: {@code
 * call("org.adaptiverestoration.imagej.Estimates.get", "noise")}.
 */
public final class Estimates {
  private static volatile Outcome last;

  private Estimates() {}

  static void remember(Outcome outcome) {
    last = outcome;
  }

  /** The estimate of that name, such as "noise" or "c2.noise"; empty if there is none. */
  public static String get(String name) {
    Outcome outcome = last;
    Estimate estimate = outcome == null ? null : outcome.estimates().get(name);
    return estimate == null ? "" : estimate.text();
  }

  /** The quality report's page, if the command was given {@code qc}; else empty. */
  public static String report() {
    Outcome outcome = last;
    return outcome == null ? "" : outcome.qualityReport().orElse("");
  }

  /** The table or curve of that name as CSV, such as "estimates" or "beads"; empty if none. */
  public static String table(String name) {
    Outcome outcome = last;
    if (outcome == null) {
      return "";
    }
    List<Table> tables = new ArrayList<>(outcome.tables());
    tables.add(outcome.estimatesTable());
    outcome.curves().forEach((curveName, curve) -> tables.add(Table.of(curveName, curve)));
    return tables.stream()
        .filter(t -> t.name().equals(name))
        .map(Table::toCsv)
        .findFirst()
        .orElse("");
  }
}
