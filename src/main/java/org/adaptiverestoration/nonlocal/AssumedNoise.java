package org.adaptiverestoration.nonlocal;

import org.adaptiverestoration.image.LocalStatistics;
import org.adaptiverestoration.image.MissingData;
import org.adaptiverestoration.image.Volume;
import org.adaptiverestoration.noise.NoiseEstimate;

/** The white noise that a channel is denoised for. Variances are over the deviation's square. */
public final class AssumedNoise {
  /** A pixel that was filled in has no noise, but a group's variance must stay above 0. */
  private static final double LEAST_VARIANCE = 0.05;

  /** With less of the noise present than this, there are areas of under a photon a pixel. */
  private static final double LEAST_EVEN_SHARE = 0.8;

  // How the variance is measured there; tuned on simulated cells of one and three photons.
  private static final int LOCAL_RADIUS = 6;
  private static final double LOCAL_MARGIN = 1.5;

  private final NoiseEstimate estimate;
  private final double deviation;
  private final double strength;

  /** {@code deviation} is above 0, and {@code strength} multiplies its square. */
  public AssumedNoise(NoiseEstimate estimate, double deviation, double strength) {
    this.estimate = estimate;
    this.deviation = deviation;
    this.strength = GroupFilter.usable(strength);
  }

  double deviation() {
    return deviation;
  }

  double strength() {
    return strength;
  }

  /** {@code plane} with its spikes as missing pixels. */
  Volume masked(Volume plane) {
    return estimate.spikes().masked(plane);
  }

  NoiseUnits unitsOf(Volume plane) {
    return new NoiseUnits(plane, deviation);
  }

  /** What the filter is to assume of a plane in units of the noise, once its holes are filled. */
  Volume variance(Volume plane) {
    return present(plane).map(share -> strength * share);
  }

  /** Of a plane in units of the noise. */
  NoiseSplit split(Volume plane, int seed) {
    Volume white = NoiseSplit.whiteNoise(plane.shape(), seed);
    return new NoiseSplit(plane, white.combine(present(plane), (p, v) -> p * Math.sqrt(v)));
  }

  /** No transform can raise the noise of a nearly black area to that of the rest. */
  private Volume present(Volume plane) {
    if (estimate.presentShare() >= LEAST_EVEN_SHARE) {
      return plane.map(value -> Double.isFinite(value) ? 1 : LEAST_VARIANCE);
    }
    Volume filled = MissingData.filled(plane);
    Volume squares = filled.combine(LocalStatistics.mean(filled, 1), (a, b) -> (a - b) * (a - b));
    return LocalStatistics.mean(squares, LOCAL_RADIUS)
        .map(measured -> Math.max(LEAST_VARIANCE, Math.min(1, LOCAL_MARGIN * measured)));
  }
}
