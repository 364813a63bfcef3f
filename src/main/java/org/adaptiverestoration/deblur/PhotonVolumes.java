package org.adaptiverestoration.deblur;

import java.util.OptionalInt;
import org.adaptiverestoration.image.Filter;
import org.adaptiverestoration.image.Findings;
import org.adaptiverestoration.image.Footprint;
import org.adaptiverestoration.image.RestorationMethod;
import org.adaptiverestoration.image.Sample;
import org.adaptiverestoration.image.Statistics;
import org.adaptiverestoration.noise.NoiseEstimate;
import org.adaptiverestoration.noise.NoiseEstimator;
import org.adaptiverestoration.noise.PhotonNoise;

/**
 * What the automatic restoration does with photon-counted stacks: accelerated Richardson-Lucy with
 * total variation, and with the camera offset taken off where the noise shows one. It reports
 * {@code method}, {@code background} and {@code iterations}.
 */
final class PhotonVolumes implements RestorationMethod {
  /** A fitted offset below this many photons, or this share of the mean, may be an error. */
  private static final double LEAST_PHOTONS = 2;

  private static final double LEAST_SHARE = 0.1;

  private final DeblurSettings settings;
  private final OptionalInt iterations;

  private PhotonVolumes(DeblurSettings settings, OptionalInt iterations) {
    this.settings = settings;
    this.iterations = iterations;
  }

  /** With no {@code iterations}, the method stops by itself. */
  static RestorationMethod method(DeblurSettings settings, OptionalInt iterations) {
    return new PhotonVolumes(settings, iterations);
  }

  @Override
  public Filter fit(Sample sample) {
    NoiseEstimate noise = NoiseEstimator.estimate(sample);
    double zero = evidentOffset(noise.photons(), Statistics.of(sample.typical()).mean());
    double background = settings.background().orElse(zero);
    Filter filter =
        lucy(settings.withBackground(background)).fit(sample, noise, Math.min(zero, background));
    return Filter.masking(
        Findings.NONE
            .with("method", "richardson-lucy")
            .with("background", background)
            .and(filter.findings()),
        filter::apply);
  }

  /**
   * The level at which the noise vanishes, or 0 if the data do not show it. Read noise puts it
   * below the true offset, so no light is ever taken off with it.
   */
  private static double evidentOffset(PhotonNoise photons, double mean) {
    double least = Math.max(LEAST_PHOTONS * photons.gain(), LEAST_SHARE * mean);
    return photons.isEvident() && photons.offset() > least ? Math.min(photons.offset(), mean) : 0;
  }

  private RichardsonLucy lucy(DeblurSettings chosen) {
    return new RichardsonLucy(chosen).withIterations(iterations).withTotalVariation(true);
  }

  @Override
  public Footprint footprint() {
    return lucy(settings).footprint();
  }

  @Override
  public boolean isVolumetric() {
    return settings.psf().isVolumetric();
  }
}
