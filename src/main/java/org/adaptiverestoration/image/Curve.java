package org.adaptiverestoration.image;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Immutable series of values over one x axis, which front ends show as a table and a plot. */
public final class Curve {
  /** One named series, drawn as dots if it is measured and as a line otherwise. */
  public static final class Series {
    private final String name;
    private final double[] values;
    private final boolean dots;

    private Series(String name, double[] values, boolean dots) {
      this.name = name;
      this.values = values.clone();
      this.dots = dots;
    }

    public String name() {
      return name;
    }

    public double[] values() {
      return values.clone();
    }

    public boolean isDots() {
      return dots;
    }
  }

  private final String name;
  private final String xLabel;
  private final String yLabel;
  private final double[] x;
  private final List<Series> series;
  private final boolean logarithmic;

  /** A curve with no series yet; {@code name}, such as "convergence", ends up in file names. */
  public Curve(String name, String xLabel, String yLabel, double[] x) {
    this(name, xLabel, yLabel, x.clone(), Collections.emptyList(), false);
  }

  private Curve(
      String name, String xLabel, String yLabel, double[] x, List<Series> series, boolean log) {
    this.name = name;
    this.xLabel = xLabel;
    this.yLabel = yLabel;
    this.x = x;
    this.series = Collections.unmodifiableList(series);
    this.logarithmic = log;
  }

  /** The curve named "convergence": one figure after each iteration, from the first. */
  public static Curve convergence(String figure, List<Double> values) {
    double[] iterations = new double[values.size()];
    double[] figures = new double[values.size()];
    for (int i = 0; i < figures.length; i++) {
      iterations[i] = i + 1;
      figures[i] = values.get(i);
    }
    return new Curve("convergence", "Iteration", figure, iterations)
        .withLine(figure, figures)
        .withLogarithmicY();
  }

  public Curve withLine(String seriesName, double[] values) {
    return with(new Series(seriesName, values, false));
  }

  public Curve withDots(String seriesName, double[] values) {
    return with(new Series(seriesName, values, true));
  }

  public Curve withLogarithmicY() {
    return new Curve(name, xLabel, yLabel, x, series, true);
  }

  private Curve with(Series added) {
    if (added.values.length != x.length) {
      throw new IllegalArgumentException("Series " + added.name + " does not match the x axis");
    }
    List<Series> all = new ArrayList<>(series);
    all.add(added);
    return new Curve(name, xLabel, yLabel, x, all, logarithmic);
  }

  public String name() {
    return name;
  }

  public String xLabel() {
    return xLabel;
  }

  public String yLabel() {
    return yLabel;
  }

  public double[] x() {
    return x.clone();
  }

  public List<Series> series() {
    return series;
  }

  public boolean hasLogarithmicY() {
    return logarithmic;
  }
}
