package org.adaptiverestoration.region;

import java.util.stream.IntStream;

/** One adaptive neighbourhood: its foreground and background layers, as in Rabie's figure 4.1. */
public final class Neighborhood {
  /** The pixels of one layer, and their mean and variance, which are NaN if there are none. */
  public static final class Layer {
    private final int[] xs;
    private final int[] ys;
    private final double mean;
    private final double variance;

    private Layer(RegionGrower grower, float[] framed, int from, int to) {
      xs = IntStream.range(from, to).map(grower::x).toArray();
      ys = IntStream.range(from, to).map(grower::y).toArray();
      grower.measure(framed, from, to);
      mean = grower.mean();
      variance = grower.variance();
    }

    public int count() {
      return xs.length;
    }

    public int x(int pixel) {
      return xs[pixel];
    }

    public int y(int pixel) {
      return ys[pixel];
    }

    public double mean() {
      return mean;
    }

    public double variance() {
      return variance;
    }
  }

  private final Layer foreground;
  private final Layer background;

  /** What {@code grower} holds now, measured on a {@link RegionGrower#framed} plane. */
  public Neighborhood(RegionGrower grower, float[] framed) {
    foreground = new Layer(grower, framed, 0, grower.foreground());
    background = new Layer(grower, framed, grower.foreground(), grower.total());
  }

  /** The pixels like the seed, which is the first of them. */
  public Layer foreground() {
    return foreground;
  }

  public Layer background() {
    return background;
  }
}
