package org.adaptiverestoration.deblur.lucy;

import org.adaptiverestoration.deblur.solve.Assumptions;
import org.adaptiverestoration.image.LocalStatistics;
import org.adaptiverestoration.image.MissingData;
import org.adaptiverestoration.image.Sample;
import org.adaptiverestoration.image.Statistics;
import org.adaptiverestoration.image.Volume;
import org.adaptiverestoration.noise.NoiseEstimate;
import org.adaptiverestoration.noise.NoiseModel;
import org.adaptiverestoration.noise.PhotonNoise;

/**
 * How Richardson-Lucy reads a channel's values: where the light starts, what makes the noise look
 * like that of counts, and how large it is. All values are in the image's units.
 */
public final class Photometry {
  /** Noise reaches this many deviations below zero; anything lower is read as no light. */
  private static final double DEVIATIONS_BELOW_ZERO = 4;

  /** A fitted offset below this many photons, or this share of the mean, may be an error. */
  private static final double LEAST_PHOTONS = 2;

  private static final double LEAST_SHARE = 0.1;

  /** Local means this many deviations below zero are signal, and not noise on black. */
  private static final double DEEPEST_NOISE = 3;

  private final NoiseEstimate noise;
  private final double background;
  private final double floor;
  private final boolean photons;
  private final double deviation;
  private final double countingOffset;
  private final double inPassBand;

  /** The noise is that of counts once {@code zero} is taken off. */
  private Photometry(
      Sample sample,
      NoiseEstimate noise,
      Assumptions settings,
      double background,
      double floor,
      double zero,
      boolean photons) {
    this.noise = noise;
    this.background = background;
    this.floor = floor;
    this.photons = photons;
    this.deviation = noise.usable(settings.noise().orElse(noise.deviation()));
    this.inPassBand = noise.spectrum().inPassBandOf(settings.psf());
    double lowest =
        sample.pieces().stream().mapToDouble(piece -> Statistics.of(piece).min()).min().orElse(0);
    double noiseBelowZero =
        Math.min(zero - lowest, DEVIATIONS_BELOW_ZERO * Math.sqrt(noise.varianceAt(zero)));
    this.countingOffset = Math.max(Math.max(0, noiseBelowZero) - zero, -black());
  }

  /** The values are counts as they stand, and the background is the one given. */
  public static Photometry asGiven(Sample sample, NoiseEstimate noise, Assumptions settings) {
    double background = settings.background().orElse(0);
    return new Photometry(sample, noise, settings, background, 0, 0, isCounted(noise, settings));
  }

  /** For a scene on an even {@code level}, which is taken off as its background. */
  public static Photometry above(
      double level, Sample sample, NoiseEstimate noise, Assumptions settings) {
    double zero = Math.min(level, noise.photons().offset());
    return new Photometry(sample, noise, settings, level, 0, zero, isCounted(noise, settings));
  }

  /** With the camera offset that the noise shows, and with room for a scene that is signed. */
  public static Photometry measured(
      Sample sample, NoiseEstimate noise, Assumptions settings, NoiseModel noiseModel) {
    boolean photons = noise.photons().isWanted(noiseModel) && !settings.noise().isPresent();
    Volume typical = noise.spikes().masked(sample.typical());
    double offset = photons ? evidentOffset(noise.photons(), Statistics.of(typical).mean()) : 0;
    double background = settings.background().orElse(offset);
    double floor = settings.background().isPresent() ? 0 : floor(typical, noise);
    double zero = Math.min(offset, background) + floor;
    return new Photometry(sample, noise, settings, background, floor, zero, photons);
  }

  private static boolean isCounted(NoiseEstimate noise, Assumptions settings) {
    return noise.photons().isEvident() && !settings.noise().isPresent();
  }

  /**
   * The level at which the noise vanishes, or 0 if the data do not show it. Read noise puts it
   * below the true offset, so no light is ever taken off with it.
   */
  private static double evidentOffset(PhotonNoise photons, double mean) {
    double least = Math.max(LEAST_PHOTONS * photons.gain(), LEAST_SHARE * mean);
    return photons.isEvident() && photons.offset() > least ? Math.min(photons.offset(), mean) : 0;
  }

  private static double floor(Volume data, NoiseEstimate noise) {
    Statistics values = Statistics.of(data);
    double limit = -DEEPEST_NOISE * noise.deviation();
    if (values.min() >= limit) {
      return 0;
    }
    double darkest = Statistics.of(LocalStatistics.mean(MissingData.filled(data), 1)).min();
    return darkest < Math.min(limit, -1e-3 * values.range())
        ? values.min() - 2 * values.range()
        : 0;
  }

  public NoiseEstimate noise() {
    return noise;
  }

  /** The camera offset, which the result is without. */
  public double background() {
    return background;
  }

  /** Whether the noise is taken to grow with the light. */
  public boolean hasPhotonNoise() {
    return photons;
  }

  /** The noise's deviation, given or measured; above 0. */
  public double deviation() {
    return deviation;
  }

  /** The least value of the scene: 0, or for a signed image a level that it will hardly reach. */
  double floor() {
    return floor;
  }

  /** The value of a pixel that sees a scene at its floor. */
  public double black() {
    return background + floor;
  }

  /** What is added to both sides of the model, so that noise around zero becomes counts. */
  double countingOffset() {
    return countingOffset;
  }

  /** A pixel's variance is {@link #darkVariance()} + gain * the blurred scene above its floor. */
  double gain() {
    return photons ? noise.photons().gain() : 0;
  }

  double darkVariance() {
    return photons ? noise.photons().varianceAt(black()) : deviation * deviation;
  }

  /** The variance of a pixel with that mean; no less than half a photon's, and above 0. */
  double varianceAt(double mean) {
    double least = Math.max(gain() * gain() / 2, Math.pow(noise.usable(0), 2));
    return Math.max(least, darkVariance() + gain() * (mean - black()));
  }

  /** The power of the noise in what the PSF passes, over that of white noise. */
  double inPassBand() {
    return inPassBand;
  }

  /** The {@link #gain()} of white noise that does as much harm to what the PSF passes. */
  double harmfulGain() {
    return inPassBand * gain();
  }

  /** The same for the {@link #darkVariance()}. */
  double harmfulDarkVariance() {
    return inPassBand * darkVariance();
  }
}
