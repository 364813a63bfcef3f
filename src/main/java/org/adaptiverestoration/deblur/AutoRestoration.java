package org.adaptiverestoration.deblur;

import java.util.OptionalInt;
import org.adaptiverestoration.image.Filter;
import org.adaptiverestoration.image.Footprint;
import org.adaptiverestoration.image.Form;
import org.adaptiverestoration.image.RestorationMethod;
import org.adaptiverestoration.image.Sample;
import org.adaptiverestoration.noise.NoiseModel;
import org.adaptiverestoration.noise.Stabilised;
import org.adaptiverestoration.psf.Psf;

/** Restores an image with no tuning: it measures the noise and the spikes, and picks the method. */
public final class AutoRestoration implements RestorationMethod {
  private final RestorationMethod chosen;

  /** With every default. */
  public AutoRestoration(Psf psf) {
    this(DeblurSettings.of(psf), OptionalInt.empty(), NoiseModel.AUTO);
  }

  /** With no {@code iterations}, an iterative method stops by itself. */
  public AutoRestoration(DeblurSettings settings, OptionalInt iterations, NoiseModel noiseModel) {
    if (settings.psf().isVolumetric()) {
      this.chosen = new Nvf(settings, Form.REFINED, iterations, Constraints.NONE);
    } else if (settings.psf().isNone()) {
      this.chosen =
          Stabilised.around(new Combination(settings, iterations, noiseModel), noiseModel);
    } else {
      this.chosen = new Combination(settings, iterations, noiseModel);
    }
  }

  @Override
  public Filter fit(Sample sample) {
    return chosen.fit(sample);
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
