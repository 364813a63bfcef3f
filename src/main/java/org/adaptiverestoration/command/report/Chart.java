package org.adaptiverestoration.command.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import org.adaptiverestoration.image.Curve;
import org.adaptiverestoration.image.Numbers;

/** Draws a curve as SVG, which needs no fonts on the machine that makes it. */
final class Chart {
  private static final int WIDTH = 400;
  private static final int HEIGHT = 270;
  private static final int LEFT = 58;
  private static final int RIGHT = WIDTH - 14;
  private static final int TOP = 24;
  private static final int BOTTOM = HEIGHT - 42;
  private static final int MOST_POINTS = 400;

  /** A range of values with round marks, laid between two places of the drawing. */
  private static final class Axis {
    private static final int MARKS = 5;

    private final boolean logarithmic;
    private final double low;
    private final double high;
    private final int from;
    private final int to;

    Axis(DoubleStream values, boolean logarithmic, int from, int to) {
      this.logarithmic = logarithmic;
      this.from = from;
      this.to = to;
      double[] sorted = values.map(this::scaled).filter(Double::isFinite).sorted().toArray();
      double least = sorted.length == 0 ? 0 : sorted[0];
      double most = sorted.length == 0 ? 0 : sorted[sorted.length - 1];
      low = most > least ? least : least - 0.5;
      high = most > least ? most : most + 0.5;
    }

    private double scaled(double value) {
      return logarithmic ? Math.log10(value) : value;
    }

    double place(double value) {
      return from + (to - from) * (scaled(value) - low) / (high - low);
    }

    /** Powers of ten if the range holds two of them, and else multiples of a round step. */
    List<Double> marks() {
      boolean powers = logarithmic && Math.floor(high) > Math.ceil(low);
      double least = logarithmic && !powers ? Math.pow(10, low) : low;
      double most = logarithmic && !powers ? Math.pow(10, high) : high;
      double rough = (most - least) / MARKS;
      double unit = Math.pow(10, Math.floor(Math.log10(rough)));
      double step =
          powers ? Math.ceil(rough) : unit * (rough > 5 * unit ? 10 : rough > 2 * unit ? 5 : 2);
      List<Double> marks = new ArrayList<>();
      for (int i = 0; i <= MARKS; i++) {
        double mark = (Math.ceil(least / step) + i) * step;
        if (mark <= most) {
          marks.add(powers ? Math.pow(10, mark) : mark);
        }
      }
      return marks;
    }
  }

  private Chart() {}

  static void draw(Html page, Curve curve) {
    Axis x = new Axis(Arrays.stream(curve.x()), false, LEFT, RIGHT);
    DoubleStream values = curve.series().stream().flatMapToDouble(s -> Arrays.stream(s.values()));
    Axis y = new Axis(values, curve.hasLogarithmicY(), BOTTOM, TOP);
    page.open(
        "svg", "viewBox", "0 0 " + WIDTH + " " + HEIGHT, "role", "img", "aria-label", curve.name());
    for (double mark : x.marks()) {
      path(page, "grid", "M" + Html.number(x.place(mark)) + " " + TOP + "V" + BOTTOM);
      label(page, text(mark), x.place(mark), BOTTOM + 15, "middle");
    }
    for (double mark : y.marks()) {
      path(page, "grid", "M" + LEFT + " " + Html.number(y.place(mark)) + "H" + RIGHT);
      label(page, text(mark), LEFT - 5, y.place(mark) + 4, "end");
    }
    path(page, "frame", "M" + LEFT + " " + TOP + "V" + BOTTOM + "H" + RIGHT);
    label(page, curve.xLabel(), (LEFT + RIGHT) / 2.0, HEIGHT - 8, "middle");
    label(page, curve.yLabel(), LEFT, TOP - 9, "start");
    for (int i = 0; i < curve.series().size(); i++) {
      Curve.Series series = curve.series().get(i);
      path(page, "line series" + i, line(x, curve.x(), y, series.values()));
      if (curve.series().size() > 1) {
        label(page, series.name(), RIGHT - 4, TOP + 14 + 15 * i, "end series" + i);
      }
    }
    page.close("svg");
  }

  private static String text(double mark) {
    boolean plain = mark == 0 || Math.abs(mark) >= 1e-3 && Math.abs(mark) < 1e5;
    return plain
        ? Numbers.rounded(mark, 4)
        : String.format(Locale.ROOT, "%.2e", mark).replaceFirst("\\.?0*e\\+?(-?)0?", "e$1");
  }

  /** Values that have no place on the axis leave gaps. */
  private static String line(Axis x, double[] across, Axis y, double[] values) {
    StringBuilder line = new StringBuilder();
    boolean drawing = false;
    for (int i = 0; i < values.length; i += values.length / MOST_POINTS + 1) {
      double height = y.place(values[i]);
      if (Double.isFinite(height)) {
        line.append(drawing ? 'L' : 'M').append(Html.number(x.place(across[i])));
        // A stroke of no length shows a lone point as a dot.
        line.append(' ').append(Html.number(height)).append(drawing ? "" : "h0");
      }
      drawing = Double.isFinite(height);
    }
    return line.toString();
  }

  private static void path(Html page, String kind, String outline) {
    page.element("path", "", "class", kind, "d", outline);
  }

  private static void label(Html page, String text, double x, double y, String kind) {
    page.element("text", text, "x", Html.number(x), "y", Html.number(y), "class", kind);
  }
}
