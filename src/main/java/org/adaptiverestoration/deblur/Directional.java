package org.adaptiverestoration.deblur;

import java.util.OptionalInt;
import java.util.function.Supplier;
import org.adaptiverestoration.deblur.block.BlockFilter;
import org.adaptiverestoration.deblur.block.DirectionSurvey;
import org.adaptiverestoration.deblur.block.PrintedDirections;
import org.adaptiverestoration.deblur.solve.Gain;
import org.adaptiverestoration.deblur.solve.GridModel;
import org.adaptiverestoration.deblur.solve.ImageModel;
import org.adaptiverestoration.deblur.solve.PaddedFrame;
import org.adaptiverestoration.image.Boundary;
import org.adaptiverestoration.image.Filter;
import org.adaptiverestoration.image.Form;
import org.adaptiverestoration.image.Progress;
import org.adaptiverestoration.image.Restoration;
import org.adaptiverestoration.image.SettingException;
import org.adaptiverestoration.image.Volume;
import org.adaptiverestoration.spectrum.BlockTransform;
import org.adaptiverestoration.spectrum.BlockWindow;

/**
 * Neyt's directionally adaptive restoration, in the coefficients of a windowed Fourier transform.
 */
public final class Directional extends DeblurMethod {
  /** The map of the dominant direction: degrees counter-clockwise from the x axis, 0 to 180. */
  public static final String DIRECTION = "direction";

  /** The map of how clearly that direction dominates, from 0 to 1. */
  public static final String STRENGTH = "direction-strength";

  /** The share of Wiener's regularisation that the first step keeps. */
  static final double FIRST_STEP = 0.35;

  private static final int BYTES_PER_VOXEL = 60;

  private final Form form;
  private final BlockTransform transform;
  private final int directions;
  private final boolean mapped;

  /**
   * The window's side, the stride and the number of directions default to 16, a quarter of the side
   * and 8; as published, to 8, a quarter and 4. With {@code mapped} the result has both maps.
   */
  public Directional(
      DeblurSettings settings,
      Form form,
      OptionalInt window,
      OptionalInt stride,
      OptionalInt directions,
      boolean mapped) {
    super(settings, BYTES_PER_VOXEL);
    int side = window.orElse(form == Form.PUBLISHED ? 8 : 16);
    SettingException.require(side >= 4, "window must be 4 or more.");
    SettingException.require(
        stride.orElse(1) <= side / 2,
        "stride can be at most half the window, " + side / 2 + "; the blocks would show.");
    this.form = form;
    this.transform =
        new BlockTransform(
            new BlockWindow(BlockWindow.Profile.BINOMIAL, side),
            stride.orElse(Math.min(side / 4, (int) Math.sqrt(side))));
    this.directions = directions.orElse(form == Form.PUBLISHED ? 4 : 8);
    this.mapped = mapped;
    SettingException.require(this.directions > 0, "directions must be 1 or more.");
  }

  @Override
  Filter fit(ImageModel model) {
    Gain gain;
    Supplier<BlockTransform.Shrinker> shrinker;
    if (form == Form.PUBLISHED) {
      PrintedDirections printed = new PrintedDirections(model, transform.window(), directions);
      gain = printed.gain();
      shrinker = printed::shrinker;
    } else {
      BlockFilter blocks = new BlockFilter(model, transform, FIRST_STEP);
      gain = blocks.gain();
      shrinker = () -> blocks.directionalShrinker(directions);
    }
    GridModel trial = model.onTrialGrid();
    double noise =
        trial
            .frequencies()
            .mean(bin -> trial.noisePower(gain, bin) * trial.frequencies().laplacian(bin, 1));
    return Filter.masking(
        model.findings(),
        data -> {
          PaddedFrame padded = Progress.part(0, 0.4, () -> PaddedFrame.of(data, model));
          Volume sharp = padded.volume(padded.filtered(gain));
          DirectionSurvey survey =
              mapped ? new DirectionSurvey(transform, data.shape(), noise) : null;
          Supplier<BlockTransform.Shrinker> each =
              mapped ? () -> survey.after(shrinker.get()) : shrinker;
          Volume clean =
              Progress.part(
                  0.5, 1, () -> transform.apply(padded.frame(), Boundary.PERIODIC, each, sharp));
          Restoration result = Restoration.of(padded.inImageUnits(clean));
          return mapped
              ? result.withMap(DIRECTION, survey.directions()).withMap(STRENGTH, survey.strengths())
              : result;
        });
  }
}
