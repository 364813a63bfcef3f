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

  private final Denoiser denoiser;
  private final NoiseModel model;

  private Stabilised(Denoiser denoiser, NoiseModel model) {
    this.denoiser = denoiser;
    this.model = model;
  }

  /** {@code denoiser} under a noise model. It reports {@code noise_model}, and any fit it used. */
  public static RestorationMethod around(Denoiser denoiser, NoiseModel model) {
    return new Stabilised(denoiser, model);
  }

  @Override
  public Filter fit(Sample sample) {
    NoiseEstimate noise = NoiseEstimator.estimate(sample);
    Optional<Anscombe> transform = Anscombe.of(model, noise);
    return transform.isPresent() ? stabilised(sample, transform.get()) : plain(sample, noise);
  }

  private Filter plain(Sample sample, NoiseEstimate noise) {
    Filter filter = denoiser.fit(sample, noise);
    Findings findings = filter.findings().with("noise_model", "gaussian");
    if (model == NoiseModel.POISSON) {
      findings =
          findings.withWarning("No photon noise could be measured, so it was taken as Gaussian.");
    }
    return filter.withFindings(findings);
  }

  private Filter stabilised(Sample sample, Anscombe transform) {
    Sample even = transform.forward(sample);
    Filter filter = denoiser.fit(even, transform.noiseIn(even));
    Findings fit =
        Findings.NONE
            .with("noise_model", "poisson")
            .with("gain", transform.gain())
            .with("offset", transform.offset())
            .with("spike_fraction", transform.spikeFraction());
    return Filter.ofPieces(
        filter.findings().and(fit),
        piece -> {
          Restoration restored = filter.apply(piece.map(transform::forward));
          Volume result = restored.volume().map(transform::inverse);
          return restored
              .withVolume(withFluxOf(piece.data(), result, transform))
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
