package org.adaptiverestoration.deblur;

import java.util.OptionalInt;
import org.adaptiverestoration.deblur.lucy.Photometry;
import org.adaptiverestoration.image.Filter;
import org.adaptiverestoration.image.Findings;
import org.adaptiverestoration.image.Footprint;
import org.adaptiverestoration.image.RestorationMethod;
import org.adaptiverestoration.image.Sample;
import org.adaptiverestoration.noise.NoiseModel;

/**
 * What {@link AutoRestoration} runs on volumes: accelerated Richardson-Lucy with the curvature
 * penalty, which measures best on them even where the noise is Gaussian. The camera offset is taken
 * off where the noise shows one.
 */
final class AutoVolumes implements RestorationMethod {
  private final RichardsonLucy lucy;
  private final DeblurSettings settings;
  private final NoiseModel noiseModel;

  AutoVolumes(DeblurSettings settings, OptionalInt iterations, NoiseModel noiseModel) {
    this.settings = settings;
    this.lucy = new RichardsonLucy(settings).withIterations(iterations).withCurvature(true);
    this.noiseModel = noiseModel;
  }

  @Override
  public Filter fit(Sample sample) {
    Photometry photometry =
        Photometry.measured(sample, settings.noiseIn(sample), settings, noiseModel);
    Filter filter = lucy.fit(sample, photometry);
    return filter.withFindings(
        Findings.NONE
            .with("method", "richardson-lucy")
            .and(filter.findings())
            .with("noise_model", photometry.hasPhotonNoise() ? "poisson" : "gaussian")
            .with("background", photometry.background()));
  }

  @Override
  public Footprint footprint() {
    return lucy.footprint();
  }

  @Override
  public boolean isVolumetric() {
    return true;
  }
}
