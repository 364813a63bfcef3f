package org.adaptiverestoration.noise;

import org.adaptiverestoration.image.Filter;
import org.adaptiverestoration.image.Findings;
import org.adaptiverestoration.image.Footprint;
import org.adaptiverestoration.image.Restoration;
import org.adaptiverestoration.image.RestorationMethod;
import org.adaptiverestoration.image.Sample;
import org.adaptiverestoration.psf.Psf;

/**
 * Runs a denoiser for white Gaussian noise on photon noise and correlated noise, between a {@link
 * NoiseTransform} and its inverse. It does not suit deblurring, because blur is linear only before
 * the transform.
 */
public final class Stabilised implements RestorationMethod {
  private final Denoiser denoiser;
  private final NoiseModel model;
  private final NoiseSettings settings;

  private Stabilised(Denoiser denoiser, NoiseModel model, NoiseSettings settings) {
    this.denoiser = denoiser;
    this.model = model;
    this.settings = settings;
  }

  /** With the default settings. */
  public static Stabilised around(Denoiser denoiser, NoiseModel model) {
    return around(denoiser, model, NoiseSettings.DEFAULTS);
  }

  /** It reports {@code noise_model}, {@code noise_correlation}, and any fit it used. */
  public static Stabilised around(Denoiser denoiser, NoiseModel model, NoiseSettings settings) {
    return new Stabilised(denoiser, model, settings);
  }

  @Override
  public Filter fit(Sample sample) {
    return SignalClasses.fit(
        sample, settings, part -> NoiseEstimator.estimate(part, Psf.NONE, settings), this::fit);
  }

  private Filter fit(Sample sample, NoiseEstimate noise) {
    NoiseTransform transform = new NoiseTransform(noise, model);
    Sample even = sample.map(transform::forward);
    Filter filter = denoiser.fit(even, transform.noiseIn(even));
    Findings own = transform.findings();
    Findings findings = filter.findings().and(own);
    if (model == NoiseModel.POISSON && !transform.stabilises()) {
      findings =
          findings.withWarning("No photon noise could be measured, so it was taken as Gaussian.");
    }
    return Filter.ofPieces(
        findings,
        piece -> {
          Restoration restored = filter.apply(piece.map(transform::forward));
          return restored
              .withVolume(transform.inverse(restored.volume(), piece.data()))
              .withFindings(restored.findings().and(own));
        });
  }

  @Override
  public Footprint footprint() {
    int across = LostLight.REACH + Whitening.REACH;
    return denoiser
        .footprint()
        .extended(across, across, isVolumetric() ? LostLight.REACH : 0, 4 * Float.BYTES);
  }

  @Override
  public boolean isVolumetric() {
    return denoiser.isVolumetric();
  }
}
