package org.adaptiverestoration.command.job;

import ij.measure.ResultsTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import org.adaptiverestoration.image.Curve;
import org.adaptiverestoration.image.Numbers;

/** Rows of numbers and text under named columns. */
public final class Table {
  private final String name;
  private final List<String> columns;
  private final List<List<Object>> rows = new ArrayList<>();

  /** An empty table; {@code name}, such as "beads", ends up in titles and file names. */
  public Table(String name, String... columns) {
    this.name = name;
    this.columns = Arrays.asList(columns.clone());
  }

  /** The x values and every series of {@code curve}. */
  public static Table of(String name, Curve curve) {
    List<String> columns = new ArrayList<>(Collections.singleton(curve.xLabel()));
    List<double[]> values = new ArrayList<>(Collections.singleton(curve.x()));
    for (Curve.Series series : curve.series()) {
      columns.add(series.name());
      values.add(series.values());
    }
    Table table = new Table(name, columns.toArray(new String[0]));
    for (int row = 0; row < values.get(0).length; row++) {
      int index = row;
      table.add(values.stream().map(column -> column[index]).toArray());
    }
    return table;
  }

  /** Adds a row with a {@code Number} or a {@code String} for each column. */
  public void add(Object... cells) {
    if (cells.length != columns.size()) {
      throw new IllegalArgumentException(cells.length + " cells for the columns " + columns);
    }
    rows.add(Arrays.asList(cells.clone()));
  }

  public String name() {
    return name;
  }

  public ResultsTable toResultsTable() {
    ResultsTable table = new ResultsTable();
    table.setPrecision(5);
    for (List<Object> row : rows) {
      table.incrementCounter();
      for (int column = 0; column < columns.size(); column++) {
        Object cell = row.get(column);
        if (cell instanceof Number) {
          table.addValue(columns.get(column), ((Number) cell).doubleValue());
        } else {
          table.addValue(columns.get(column), cell.toString());
        }
      }
    }
    return table;
  }

  /** Comma-separated lines, the header first. */
  public String toCsv() {
    StringBuilder csv = new StringBuilder(csvLine(columns));
    rows.forEach(row -> csv.append(csvLine(row)));
    return csv.toString();
  }

  /** One line of CSV. Text that a spreadsheet would run as a formula gets an apostrophe first. */
  public static String csvLine(List<?> cells) {
    return cells.stream().map(Table::csvCell).collect(Collectors.joining(",", "", "\n"));
  }

  private static String csvCell(Object cell) {
    if (cell instanceof Number) {
      return Numbers.rounded(((Number) cell).doubleValue());
    }
    String text = cell.toString().replaceFirst("^(?=\\s*[=+@-]|[\\t\\r])", "'");
    return text.matches("[^\",;\\t\\r\\n]*") ? text : '"' + text.replace("\"", "\"\"") + '"';
  }
}
