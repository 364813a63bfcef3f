package org.adaptiverestoration.deblur;

import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.adaptiverestoration.deblur.block.PrintedNeighborhoods;
import org.adaptiverestoration.deblur.solve.Gain;
import org.adaptiverestoration.deblur.solve.GridModel;
import org.adaptiverestoration.deblur.solve.ImageModel;
import org.adaptiverestoration.deblur.solve.PaddedFrame;
import org.adaptiverestoration.image.Filter;
import org.adaptiverestoration.image.Form;
import org.adaptiverestoration.image.Progress;
import org.adaptiverestoration.image.Restoration;
import org.adaptiverestoration.image.Sample;
import org.adaptiverestoration.image.SettingException;
import org.adaptiverestoration.image.Statistics;
import org.adaptiverestoration.image.Volume;
import org.adaptiverestoration.region.NeighborhoodSubtraction;

/**
 * Rabie's adaptive-neighbourhood deblurring (chapter 6). The refined form inverts the blur once,
 * for the whole frame, and then subtracts the noise within each pixel's own neighbourhood.
 */
public final class AdaptiveNeighborhood extends DeblurMethod {
  private static final int BYTES_PER_VOXEL = 60;
  private static final int REGION_SIZE = 49;

  /** The first step trusts the scene's spectrum this much more than the fit does. */
  private static final double BOLDNESS = 8;

  /** The tolerance in deviations of the noise that the first step leaves. */
  private static final double TOLERANCE = 2;

  private final Form form;
  private final OptionalDouble tolerance;
  private final OptionalInt regionSize;

  /** {@code tolerance} is in image units; it and the most pixels in a region may be left out. */
  public AdaptiveNeighborhood(
      DeblurSettings settings, Form form, OptionalDouble tolerance, OptionalInt regionSize) {
    super(settings, BYTES_PER_VOXEL);
    SettingException.require(tolerance.orElse(0) >= 0, "tolerance must not be negative.");
    SettingException.require(regionSize.orElse(1) > 0, "region_size must be 1 or more.");
    this.form = form;
    this.tolerance = tolerance;
    this.regionSize = regionSize;
  }

  @Override
  boolean needsWholeFrame() {
    return form == Form.PUBLISHED;
  }

  @Override
  public Filter fit(Sample sample) {
    if (form == Form.REFINED || tolerance.isPresent()) {
      return super.fit(sample);
    }
    // Section 6.3 chooses the deviation of the blurred image over the root of 2.
    double chosen = Statistics.of(sample.typical()).deviation() / Math.sqrt(2);
    return new AdaptiveNeighborhood(settings(), form, OptionalDouble.of(chosen), regionSize)
        .fit(sample);
  }

  @Override
  Filter fit(ImageModel model) {
    if (form == Form.PUBLISHED) {
      double limit = tolerance.getAsDouble();
      return Filter.of(
          model.findings().with("tolerance", limit),
          data -> new PrintedNeighborhoods(data, model).restore(limit, regionSize));
    }
    Gain gain = gain(settings().strength());
    GridModel trial = model.onTrialGrid();
    double residual =
        Math.sqrt(
            settings().strength() * trial.frequencies().mean(bin -> trial.noisePower(gain, bin)));
    double limit = tolerance.orElse(TOLERANCE * residual * model.noise());
    int size = regionSize.orElse(REGION_SIZE);
    return Filter.masking(
        model.findings().with("tolerance", limit),
        data -> {
          PaddedFrame padded = Progress.part(0, 0.3, () -> PaddedFrame.of(data, model));
          Volume guide =
              padded
                  .volume(padded.filtered(Gain.wiener(settings().strength())))
                  .crop(padded.frame());
          Volume sharp = padded.volume(padded.filtered(gain)).crop(padded.frame());
          Restoration clean =
              Progress.part(
                  0.4,
                  1,
                  () ->
                      NeighborhoodSubtraction.apply(
                          sharp, guide, residual, limit / model.noise(), size));
          return clean.withVolume(padded.inImageUnits(clean.volume()));
        });
  }

  /** Eq. 6.15 with the division by H cancelled: H* S / (P + sqrt(P)), where P = |H|^2 S + 1. */
  private static Gain gain(double noise) {
    return (grid, bin) -> {
      double signal = BOLDNESS * grid.signal(bin);
      double power = grid.transferPower(bin) * signal + noise;
      return grid.transferPower(bin) < GridModel.NO_TRANSFER || power == 0
          ? 0
          : signal / (power + Math.sqrt(noise * power));
    };
  }
}
