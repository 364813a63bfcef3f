package org.adaptiverestoration.noise;

import java.util.Optional;
import org.adaptiverestoration.image.MissingData;
import org.adaptiverestoration.image.Sample;
import org.adaptiverestoration.image.Volume;
import org.adaptiverestoration.psf.Psf;

/**
 * The generalised Anscombe transform, after which noise of variance gain * (mean - offset) has the
 * same deviation at every brightness. Below the offset it goes on as a straight line, so that
 * nothing is clipped.
 */
public final class Anscombe {
  private static final double AT_ZERO = Math.sqrt(1.5);
  private static final double SLOPE_AT_ZERO = 1 / Math.sqrt(0.375);

  /** In deviations. */
  private static final double LARGEST_NOISE = 5;

  private final double gain;
  private final double offset;
  private final double deviation;
  private final Spikes spikes;

  /** A transform whose result has noise of the given {@code deviation}. */
  Anscombe(double gain, double offset, double deviation, Spikes spikes) {
    this.spikes = spikes;
    this.gain = gain;
    this.offset = offset;
    this.deviation = deviation;
  }

  /**
   * The transform that {@code model} calls for, if any. It keeps the mean noise variance, so a
   * deviation means the same before and after.
   */
  public static Optional<Anscombe> of(NoiseModel model, NoiseEstimate noise) {
    PhotonNoise photons = noise.photons();
    double deviation = noise.deviation();
    boolean wanted = model == NoiseModel.POISSON || model == NoiseModel.AUTO && photons.isEvident();
    if (!wanted || deviation == 0) {
      return Optional.empty();
    } else if (photons.rises()) {
      return Optional.of(new Anscombe(photons.gain(), photons.offset(), deviation, noise.spikes()));
    }
    // With no slope to be seen, the simplest line is the one through the origin.
    return noise.mean() > 0
        ? Optional.of(
            new Anscombe(deviation * deviation / noise.mean(), 0, deviation, noise.spikes()))
        : Optional.empty();
  }

  public double gain() {
    return gain;
  }

  public double offset() {
    return offset;
  }

  /** The count at a brightness, kept above 0; or 0 for a missing value. */
  double photons(double value) {
    return Double.isFinite(value) ? Math.max(0, (value - offset) / gain) + 0.375 : 0;
  }

  /**
   * A value minus its estimate; or 0 if it is missing, or too far off to be anything but a spike.
   */
  double plausibleDifference(double value, double estimate) {
    return Math.abs(forward(value) - forward(estimate)) < LARGEST_NOISE * deviation
        ? value - estimate
        : 0;
  }

  /**
   * The noise of a transformed sample, which has no spikes. Under about one photon no transform can
   * raise the noise to that of the rest, so a black background must not lower the estimate.
   */
  public NoiseEstimate noiseIn(Sample transformed) {
    NoiseEstimate found =
        NoiseEstimator.estimate(transformed, Psf.NONE, NoiseSettings.DEFAULTS.withSpikes(false));
    return found.withDeviation(Math.max(found.deviation(), deviation));
  }

  public Sample forward(Sample sample) {
    return sample.map(this::forward);
  }

  /**
   * The transformed piece. Its spikes are filled in first: afterwards hot pixels hardly stand out,
   * and black pixels look like pepper.
   */
  public Volume forward(Volume piece) {
    Volume masked = spikes.masked(piece);
    return masked == piece
        ? piece.map(this::forward)
        : MissingData.filled(masked)
            .combine(piece, (value, raw) -> Double.isFinite(raw) ? forward(value) : raw);
  }

  double spikeFraction() {
    return spikes.fraction();
  }

  public double forward(double value) {
    double count = (value - offset) / gain;
    return deviation * (count < 0 ? AT_ZERO + SLOPE_AT_ZERO * count : 2 * Math.sqrt(count + 0.375));
  }

  /**
   * The brightness whose noisy values have the mean {@code stabilised} after the transform. The
   * algebraic inverse would be a quarter of a photon too low; this is Makitalo and Foi's closed
   * form of the unbiased one.
   */
  public double inverse(double stabilised) {
    double d = stabilised / deviation;
    if (d < AT_ZERO) {
      return offset + gain * (d - AT_ZERO) / SLOPE_AT_ZERO;
    }
    double correction = (AT_ZERO / 4 + (-11.0 / 8 + 5 * AT_ZERO / 8 / d) / d) / d;
    return offset + gain * (d * d / 4 - 0.125 + correction);
  }
}
