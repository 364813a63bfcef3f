package org.adaptiverestoration.denoise;

import java.util.Arrays;
import org.adaptiverestoration.image.Parallel;
import org.adaptiverestoration.image.Shape;
import org.adaptiverestoration.image.Volume;

/**
 * The mean of repeated exposures of one scene (Rabie, eq. 2.9), taken one exposure at a time. A
 * pixel that is missing in some is the mean of the others.
 */
public final class FrameAverage {
  private final Shape shape;
  private final int[] counts;
  private final double[] means;

  /** Each pixel's sum of squared differences from its mean, by Welford's update. */
  private final double[] scatter;

  public FrameAverage(Shape shape) {
    this.shape = shape;
    counts = new int[shape.voxels()];
    means = new double[counts.length];
    scatter = new double[counts.length];
  }

  public void add(Volume exposure) {
    if (!exposure.shape().equals(shape)) {
      throw new IllegalArgumentException("Shapes differ: " + shape + " and " + exposure.shape());
    }
    float[] values = exposure.values();
    Parallel.forRange(
        values.length,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            if (Float.isFinite(values[i])) {
              double difference = values[i] - means[i];
              means[i] += difference / ++counts[i];
              scatter[i] += difference * (values[i] - means[i]);
            }
          }
        });
  }

  /** The mean; NaN where every exposure is missing. */
  public Volume mean() {
    Volume mean = new Volume(shape);
    for (int i = 0; i < counts.length; i++) {
      mean.values()[i] = counts[i] > 0 ? (float) means[i] : Float.NaN;
    }
    return mean;
  }

  /** The variance between exposures over all pixels: noise, and any change of the scene. */
  public double variance() {
    double freedom = Arrays.stream(counts).mapToLong(count -> Math.max(0, count - 1)).sum();
    return freedom > 0 ? Arrays.stream(scatter).sum() / freedom : 0;
  }
}
