package org.adaptiverestoration.denoise;

import org.adaptiverestoration.image.Parallel;
import org.adaptiverestoration.image.Statistics;
import org.adaptiverestoration.image.Volume;
import org.adaptiverestoration.noise.NoiseEstimator;
import org.adaptiverestoration.region.Growth;
import org.adaptiverestoration.region.RegionGrower;

/** Replaces the pixels of a plane from which no region grows (Rabie, section 4.2). */
final class SpikeRemoval {
  private static final int LARGEST_SPIKE = 4;

  /** The tolerance of a spike's region, and its least distance from the median, in deviations. */
  private static final double TOLERANCE = 3;

  private static final double DISTANCE = 3.5;

  /** The least height of a spike, as a multiple of the unevenness of its background layer. */
  private static final double STEEPNESS = 5;

  private SpikeRemoval() {}

  /** A pixel whose foreground is itself alone becomes the mean of its background layer. */
  static Volume published(Volume plane, RegionRule rule) {
    Volume result = plane.copy();
    float[] framed = RegionGrower.framed(plane);
    Growth growth = rule.growth(plane);
    Parallel.forEach(
        plane.height(),
        rule.grower(plane)::copy,
        (grower, y) -> {
          for (int x = 0; x < plane.width(); x++) {
            growth.grow(grower, x, y);
            if (grower.foreground() == 1 && grower.total() > 1) {
              grower.measure(framed, 1, grower.total());
              result.set(x, y, 0, grower.mean());
            }
          }
        });
    return result;
  }

  /**
   * Fills in the channel's known spikes and missing pixels, and then finds spikes of any value: a
   * tiny region, further from the median around it than noise and texture explain. Each becomes the
   * median of its background layer.
   */
  static Volume refined(Volume data, ChannelNoise noise, int backgroundWidth) {
    Volume plane = MixedNoiseSmoother.filled(noise.spikes().masked(data));
    Volume distance = plane.combine(MedianFilter.apply(plane, 1), (v, m) -> Math.abs(v - m));
    Volume result = plane.copy();
    double deviation = noise.assumed();
    Parallel.forEach(
        plane.height(),
        new RegionGrower(plane, LARGEST_SPIKE + 1)::copy,
        (grower, y) -> {
          float[] window = new float[25];
          for (int x = 0; x < plane.width(); x++) {
            double needed = distance.get(x, y, 0) / DISTANCE;
            if (needed > deviation
                && grower.grow(x, y, TOLERANCE * deviation) <= LARGEST_SPIKE
                && needed * NoiseEstimator.MEDIAN_DISTANCE
                    > MedianFilter.at(distance, x, y, 2, window)
                && grower.growBackground(backgroundWidth) > 0) {
              replaceUnlessSloping(grower, plane, result);
            }
          }
        });
    return result;
  }

  /** The layer around the peak of a star or a bead is uneven, as that around a spike is not. */
  private static void replaceUnlessSloping(RegionGrower grower, Volume plane, Volume result) {
    int x = grower.x(0);
    int y = grower.y(0);
    float[] values = new float[grower.total() - grower.foreground()];
    for (int i = 0; i < values.length; i++) {
      int member = grower.foreground() + i;
      values[i] = plane.get(grower.x(member), grower.y(member), 0);
    }
    double median = Statistics.median(values, values.length);
    for (int i = 0; i < values.length; i++) {
      values[i] = (float) Math.abs(values[i] - median);
    }
    if (Math.abs(plane.get(x, y, 0) - median)
        > STEEPNESS * Statistics.median(values, values.length)) {
      result.set(x, y, 0, median);
    }
  }
}
