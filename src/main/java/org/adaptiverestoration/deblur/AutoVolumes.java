package org.adaptiverestoration.deblur;

import java.util.OptionalInt;
import org.adaptiverestoration.image.Filter;
import org.adaptiverestoration.image.Findings;
import org.adaptiverestoration.image.Footprint;
import org.adaptiverestoration.image.LocalStatistics;
import org.adaptiverestoration.image.MissingData;
import org.adaptiverestoration.image.RestorationMethod;
import org.adaptiverestoration.image.Sample;
import org.adaptiverestoration.image.Statistics;
import org.adaptiverestoration.image.Volume;
import org.adaptiverestoration.noise.NoiseEstimate;
import org.adaptiverestoration.noise.NoiseEstimator;
import org.adaptiverestoration.noise.NoiseModel;
import org.adaptiverestoration.noise.PhotonNoise;

/**
 * What {@link AutoRestoration} runs on volumes: accelerated Richardson-Lucy with total variation,
 * which measures best on them even where the noise is Gaussian. The camera offset is taken off
 * where the noise shows one.
 */
final class AutoVolumes implements RestorationMethod {
  /** A fitted offset below this many photons, or this share of the mean, may be an error. */
  private static final double LEAST_PHOTONS = 2;

  private static final double LEAST_SHARE = 0.1;

  /** Local means this many deviations below zero are signal, and not noise on black. */
  private static final double DEEPEST_NOISE = 3;

  private final DeblurSettings settings;
  private final OptionalInt iterations;
  private final NoiseModel noiseModel;

  AutoVolumes(DeblurSettings settings, OptionalInt iterations, NoiseModel noiseModel) {
    this.settings = settings;
    this.iterations = iterations;
    this.noiseModel = noiseModel;
  }

  @Override
  public Filter fit(Sample sample) {
    NoiseEstimate noise = NoiseEstimator.estimate(sample);
    boolean photons = noise.photons().isWanted(noiseModel) && !settings.noise().isPresent();
    Volume typical = noise.spikes().masked(sample.typical());
    double zero = photons ? evidentOffset(noise.photons(), Statistics.of(typical).mean()) : 0;
    double background = settings.background().orElse(zero);
    double floor = settings.background().isPresent() ? 0 : floor(typical, noise);
    DeblurSettings chosen = settings.withBackground(background + floor);
    if (!photons && !settings.noise().isPresent()) {
      chosen = chosen.withNoise(noise.deviation());
    }
    Filter filter = lucy(chosen).fit(sample, noise, Math.min(zero, background) + floor).plus(floor);
    return Filter.masking(
        Findings.NONE
            .with("method", "richardson-lucy")
            .and(filter.findings())
            .with("noise_model", photons ? "poisson" : "gaussian")
            .with("background", background),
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

  /** The least value of the scene: 0, or for a signed image a level that it will hardly reach. */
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

  private RichardsonLucy lucy(DeblurSettings chosen) {
    return new RichardsonLucy(chosen).withIterations(iterations).withTotalVariation(true);
  }

  @Override
  public Footprint footprint() {
    return lucy(settings).footprint();
  }

  @Override
  public boolean isVolumetric() {
    return true;
  }
}
