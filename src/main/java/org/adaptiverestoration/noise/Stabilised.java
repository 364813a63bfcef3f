package org.adaptiverestoration.noise;

import java.util.Optional;
import org.adaptiverestoration.image.Filter;
import org.adaptiverestoration.image.Findings;
import org.adaptiverestoration.image.Footprint;
import org.adaptiverestoration.image.LocalStatistics;
import org.adaptiverestoration.image.Restoration;
import org.adaptiverestoration.image.RestorationMethod;
import org.adaptiverestoration.image.Sample;
import org.adaptiverestoration.image.Volume;

/**
 * Runs a denoiser for white Gaussian noise on photon noise, between the {@link Anscombe} transform
 * and its inverse. It does not suit deblurring, because blur is linear only before the transform.
 */
public final class Stabilised implements RestorationMethod {
  private static final int FLUX_RADIUS = 12;

  private final RestorationMethod denoiser;
  private final NoiseModel model;

  private Stabilised(RestorationMethod denoiser, NoiseModel model) {
    this.denoiser = denoiser;
    this.model = model;
  }

  /** {@code denoiser} under a noise model. It reports {@code noise_model}, and any fit it used. */
  public static RestorationMethod around(RestorationMethod denoiser, NoiseModel model) {
    return new Stabilised(denoiser, model);
  }

  /** The transform, if any, that a channel goes through before the denoiser sees it. */
  public static Optional<Anscombe> transform(Sample sample, NoiseModel model) {
    return model == NoiseModel.GAUSSIAN
        ? Optional.empty()
        : Anscombe.of(model, NoiseEstimator.estimate(sample));
  }

  @Override
  public Filter fit(Sample sample) {
    Optional<Anscombe> transform = transform(sample, model);
    return transform.isPresent() ? stabilised(sample, transform.get()) : plain(sample);
  }

  private Filter plain(Sample sample) {
    Filter filter = denoiser.fit(sample);
    Findings findings = filter.findings().with("noise_model", "gaussian");
    if (model == NoiseModel.POISSON) {
      findings =
          findings.withWarning("No photon noise could be measured, so it was taken as Gaussian.");
    }
    return Filter.masking(findings, filter::apply);
  }

  private Filter stabilised(Sample sample, Anscombe transform) {
    Filter filter = denoiser.fit(transform.forward(sample));
    Findings fit =
        Findings.NONE
            .with("noise_model", "poisson")
            .with("gain", transform.gain())
            .with("offset", transform.offset())
            .with("spike_fraction", transform.spikeFraction());
    return Filter.masking(
        filter.findings().and(fit),
        data -> {
          Restoration restored = filter.apply(transform.forward(data));
          Volume result = restored.volume().map(transform::inverse);
          return restored
              .withVolume(withFluxOf(data, result, transform))
              .withFindings(restored.findings().and(fit));
        });
  }

  /**
   * Averaging unequal roots loses a few percent of the light, which no inverse can know of. This
   * gives it back over a wide window, to each pixel in proportion to its brightness.
   */
  private static Volume withFluxOf(Volume data, Volume result, Anscombe transform) {
    Volume lost = widelyAveraged(data.combine(result, transform::plausibleDifference));
    Volume light = result.map(transform::photons);
    return lost.combine(widelyAveraged(light), (missing, mean) -> mean > 0 ? missing / mean : 0)
        .combine(light, (share, own) -> share * own)
        .combine(result, Double::sum);
  }

  private static Volume widelyAveraged(Volume volume) {
    return LocalStatistics.mean(LocalStatistics.mean(volume, FLUX_RADIUS), FLUX_RADIUS);
  }

  @Override
  public Footprint footprint() {
    int reach = 2 * FLUX_RADIUS;
    return denoiser.footprint().extended(reach, reach, isVolumetric() ? reach : 0, 4 * Float.BYTES);
  }

  @Override
  public boolean isVolumetric() {
    return denoiser.isVolumetric();
  }
}
