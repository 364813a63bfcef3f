package org.adaptiverestoration.noise;

import java.util.Optional;
import org.adaptiverestoration.image.Parallel;
import org.adaptiverestoration.image.Volume;

/**
 * The generalised Anscombe transform, after which noise of variance gain * (mean - offset) has the
 * same deviation at every brightness. Below the offset it goes on as a straight line, so that
 * nothing is clipped.
 */
final class Anscombe {
  private static final double AT_ZERO = Math.sqrt(1.5);
  private static final double SLOPE_AT_ZERO = 1 / Math.sqrt(0.375);

  /** In deviations. */
  private static final double LARGEST_NOISE = 5;

  /** In photons below the offset. Less is a count of zero, and the error of the offset. */
  private static final double LEAST_DIP = 0.5;

  /** In deviations below the neighbours. Denoisers take this much for noise. */
  private static final double DEEPEST_DIP = 2;

  private final double gain;
  private final double offset;
  private final double deviation;

  /** A transform whose result has noise of the given {@code deviation}. */
  Anscombe(double gain, double offset, double deviation) {
    this.gain = gain;
    this.offset = offset;
    this.deviation = deviation;
  }

  /**
   * The transform that {@code model} calls for, if any. It keeps the mean noise variance, so a
   * deviation means the same before and after.
   */
  static Optional<Anscombe> of(NoiseModel model, NoiseEstimate noise) {
    PhotonNoise photons = noise.photons();
    double deviation = noise.deviation();
    boolean wanted = model == NoiseModel.POISSON || model == NoiseModel.AUTO && photons.isEvident();
    if (!wanted || deviation == 0) {
      return Optional.empty();
    } else if (photons.rises()) {
      return Optional.of(new Anscombe(photons.gain(), photons.offset(), deviation));
    }
    // With no slope to be seen, the simplest line is the one through the origin.
    return noise.mean() > 0
        ? Optional.of(new Anscombe(deviation * deviation / noise.mean(), 0, deviation))
        : Optional.empty();
  }

  double gain() {
    return gain;
  }

  double offset() {
    return offset;
  }

  /** The count at a brightness, kept above 0; or 0 for a missing value. */
  private double photons(double value) {
    return Double.isFinite(value) ? Math.max(0, (value - offset) / gain) + 0.375 : 0;
  }

  /**
   * A value minus its estimate; or 0 if it is missing, or too far off to be anything but a spike.
   */
  private double plausibleDifference(double value, double estimate) {
    return Math.abs(forward(value) - forward(estimate)) < LARGEST_NOISE * deviation
        ? value - estimate
        : 0;
  }

  /**
   * The transformed piece. Only read noise takes a pixel below the offset, and the steep start of
   * the root would make a black speck of it, so it is kept within reach of its neighbours.
   */
  Volume forward(Volume piece) {
    Volume roots = piece.map(this::forward);
    Volume held = roots.copy();
    Parallel.forRows(
        piece.shape().rows(),
        piece.width(),
        (from, to) -> {
          Surroundings around = new Surroundings(roots);
          for (int i = from * piece.width(); i < to * piece.width(); i++) {
            float value = piece.values()[i];
            if (value < offset - LEAST_DIP * gain
                && Float.isFinite(value)
                && around.read(i, 1).count() > 0) {
              held.values()[i] =
                  (float) Math.max(roots.values()[i], around.median() - DEEPEST_DIP * deviation);
            }
          }
        });
    return held;
  }

  /**
   * A {@code result} in the units of the {@code data}, and with their light, which may be {@code
   * sparse}.
   */
  Volume inverse(Volume result, Volume data, boolean sparse) {
    Volume plain = result.map(this::inverse);
    Volume lost = data.combine(plain, this::plausibleDifference);
    Volume light = plain.map(this::photons);
    return sparse
        ? LostLight.returnedInFull(plain, lost, light)
        : LostLight.returned(plain, lost, light);
  }

  double forward(double value) {
    double count = (value - offset) / gain;
    return deviation * (count < 0 ? AT_ZERO + SLOPE_AT_ZERO * count : 2 * Math.sqrt(count + 0.375));
  }

  /**
   * The brightness whose noisy values have the mean {@code stabilised} after the transform. The
   * algebraic inverse would be a quarter of a photon too low; this is Makitalo and Foi's closed
   * form of the unbiased one.
   */
  double inverse(double stabilised) {
    double d = stabilised / deviation;
    if (d < AT_ZERO) {
      return offset + gain * (d - AT_ZERO) / SLOPE_AT_ZERO;
    }
    double correction = (AT_ZERO / 4 + (-11.0 / 8 + 5 * AT_ZERO / 8 / d) / d) / d;
    return offset + gain * (d * d / 4 - 0.125 + correction);
  }
}
