package org.adaptiverestoration.deblur;

import java.util.OptionalInt;
import org.adaptiverestoration.image.Filter;
import org.adaptiverestoration.image.Footprint;
import org.adaptiverestoration.image.RestorationMethod;
import org.adaptiverestoration.image.Sample;
import org.adaptiverestoration.noise.NoiseModel;
import org.adaptiverestoration.noise.Stabilised;
import org.adaptiverestoration.psf.Psf;

/**
 * Restores an image with no tuning: it measures the noise and the spikes, and picks the method. It
 * reports that as {@code method}, with the method's own estimates.
 */
public final class AutoRestoration implements RestorationMethod {
  private final RestorationMethod chosen;

  /** What is still to be taken off the chosen method's result. */
  private final double background;

  /** With every default. */
  public AutoRestoration(Psf psf) {
    this(DeblurSettings.of(psf), OptionalInt.empty(), NoiseModel.AUTO);
  }

  /** With no {@code iterations}, an iterative method stops by itself. */
  public AutoRestoration(DeblurSettings settings, OptionalInt iterations, NoiseModel noiseModel) {
    boolean sharp = settings.psf().isNone();
    this.background = sharp ? settings.background().orElse(0) : 0;
    if (settings.psf().isVolumetric()) {
      this.chosen = new AutoVolumes(settings, iterations, noiseModel);
    } else if (sharp) {
      // Stabilised values are not in the units of the background, and their noise is even.
      this.chosen =
          Stabilised.around(
              new Combination(settings.withBackground(0), iterations, NoiseModel.GAUSSIAN),
              noiseModel);
    } else {
      this.chosen = new Combination(settings, iterations, noiseModel);
    }
  }

  @Override
  public Filter fit(Sample sample) {
    return chosen.fit(sample).plus(-background);
  }

  @Override
  public Footprint footprint() {
    return chosen.footprint();
  }

  @Override
  public boolean isVolumetric() {
    return chosen.isVolumetric();
  }
}
