package org.adaptiverestoration.nonlocal;

import org.adaptiverestoration.image.Statistics;
import org.adaptiverestoration.image.Volume;

/** Measures an image from its mean, in deviations of its noise, so that floats suit any scale. */
final class NoiseUnits {
  /** A pixel that was filled in has no noise, but a group's variance must stay above 0. */
  private static final double VARIANCE_OF_FILLED = 0.1;

  private final double mean;
  private final double deviation;

  NoiseUnits(Volume data, double deviation) {
    Statistics statistics = Statistics.of(data);
    this.mean = statistics.count() == 0 ? 0 : statistics.mean();
    this.deviation = deviation;
  }

  Volume of(Volume image) {
    return image.map(value -> (value - mean) / deviation);
  }

  Volume inImageUnits(Volume image) {
    return image.map(value -> value * deviation + mean);
  }

  /** {@code data} with the {@code estimate} in place of its missing pixels. */
  static Volume filled(Volume data, Volume estimate) {
    return data.combine(estimate, (value, guess) -> Double.isFinite(value) ? value : guess);
  }

  /** The variance that the filter is to assume of {@code data}, once they are {@link #filled}. */
  static Volume variance(Volume data, double strength) {
    double usable = GroupFilter.usable(strength);
    return data.map(value -> Double.isFinite(value) ? usable : VARIANCE_OF_FILLED * usable);
  }
}
