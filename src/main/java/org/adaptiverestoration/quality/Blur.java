package org.adaptiverestoration.quality;

import org.adaptiverestoration.image.Boundary;
import org.adaptiverestoration.image.Filter;
import org.adaptiverestoration.image.Findings;
import org.adaptiverestoration.image.Footprint;
import org.adaptiverestoration.image.Restoration;
import org.adaptiverestoration.image.RestorationMethod;
import org.adaptiverestoration.image.Sample;
import org.adaptiverestoration.psf.Psf;

/** Convolution with a PSF, as a method. */
public final class Blur implements RestorationMethod {
  private static final int BYTES_PER_VOXEL = 32;

  private final Psf psf;
  private final Boundary outside;

  public Blur(Psf psf, Boundary outside) {
    this.psf = psf;
    this.outside = outside;
  }

  @Override
  public Filter fit(Sample sample) {
    return Filter.of(
        Findings.NONE, data -> Restoration.of(Degradations.blurred(data, psf, outside)));
  }

  @Override
  public Footprint footprint() {
    return Footprint.of(psf.radius(0), psf.radius(1), psf.radius(2), BYTES_PER_VOXEL)
        .withPadding(2 * psf.radius(0), 2 * psf.radius(1), 2 * psf.radius(2));
  }

  @Override
  public boolean isVolumetric() {
    return psf.isVolumetric();
  }
}
