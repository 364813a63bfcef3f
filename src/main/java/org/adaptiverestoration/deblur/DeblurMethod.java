package org.adaptiverestoration.deblur;

import java.util.function.Function;
import org.adaptiverestoration.deblur.solve.Gain;
import org.adaptiverestoration.deblur.solve.ImageModel;
import org.adaptiverestoration.deblur.solve.PaddedFrame;
import org.adaptiverestoration.image.Filter;
import org.adaptiverestoration.image.Findings;
import org.adaptiverestoration.image.Footprint;
import org.adaptiverestoration.image.Progress;
import org.adaptiverestoration.image.Restoration;
import org.adaptiverestoration.image.RestorationException;
import org.adaptiverestoration.image.RestorationMethod;
import org.adaptiverestoration.image.Sample;
import org.adaptiverestoration.image.Volume;
import org.adaptiverestoration.noise.NoiseEstimate;
import org.adaptiverestoration.noise.SignalClasses;
import org.adaptiverestoration.psf.Margins;

/** What the methods of the four papers share: settings, and a fit of the {@link ImageModel}. */
abstract class DeblurMethod implements RestorationMethod {
  private final DeblurSettings settings;
  private final int bytesPerVoxel;

  /** {@code bytesPerVoxel} is the peak heap for each voxel of the padded grid. */
  DeblurMethod(DeblurSettings settings, int bytesPerVoxel) {
    this.settings = settings;
    this.bytesPerVoxel = bytesPerVoxel;
  }

  abstract Filter fit(ImageModel model);

  DeblurSettings settings() {
    return settings;
  }

  /** Whether the method, as it is set up, works with a 3-D PSF. */
  boolean takesVolumes() {
    return false;
  }

  /** Whether the method, as it is set up, cannot work on tiles. */
  boolean needsWholeFrame() {
    return false;
  }

  @Override
  public Filter fit(Sample sample) {
    if (settings.psf().isVolumetric() && !takesVolumes()) {
      throw new RestorationException("This method takes only a 2-D PSF.");
    }
    return SignalClasses.fit(sample, settings.noiseSettings(), settings::noiseIn, this::fit);
  }

  /** The fit to frames of a like signal, whose {@code noise} has been measured. */
  Filter fit(Sample sample, NoiseEstimate noise) {
    return fit(ImageModel.of(sample, settings, noise));
  }

  @Override
  public Footprint footprint() {
    Footprint footprint = Margins.footprint(settings.psf(), settings.boundary(), bytesPerVoxel);
    return needsWholeFrame() ? footprint.wholeFrameOnly() : footprint;
  }

  @Override
  public boolean isVolumetric() {
    return settings.psf().isVolumetric() && takesVolumes();
  }

  /** The filter that pads a frame and applies {@code gain}. */
  static Filter linear(Findings findings, Function<Volume, PaddedFrame> padding, Gain gain) {
    return Filter.masking(
        findings,
        data -> {
          PaddedFrame padded = Progress.part(0, 0.9, () -> padding.apply(data));
          return Restoration.of(padded.result(padded.filtered(gain)));
        });
  }
}
