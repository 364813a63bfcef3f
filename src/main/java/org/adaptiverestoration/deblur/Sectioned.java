package org.adaptiverestoration.deblur;

import java.util.Optional;
import java.util.OptionalInt;
import org.adaptiverestoration.deblur.block.BlockFilter;
import org.adaptiverestoration.deblur.block.PrintedSection;
import org.adaptiverestoration.deblur.solve.Gain;
import org.adaptiverestoration.deblur.solve.ImageModel;
import org.adaptiverestoration.deblur.solve.PaddedFrame;
import org.adaptiverestoration.fft.Fft;
import org.adaptiverestoration.image.Box;
import org.adaptiverestoration.image.Filter;
import org.adaptiverestoration.image.Form;
import org.adaptiverestoration.image.Parallel;
import org.adaptiverestoration.image.Progress;
import org.adaptiverestoration.image.Restoration;
import org.adaptiverestoration.image.SettingException;
import org.adaptiverestoration.image.Shape;
import org.adaptiverestoration.image.Volume;
import org.adaptiverestoration.spectrum.BlockTransform;
import org.adaptiverestoration.spectrum.BlockWindow;

/**
 * Rabie's fixed-neighbourhood sectioned deblurring (chapter 5): a Wiener filter for each section.
 */
public final class Sectioned extends DeblurMethod {
  private static final int BYTES_PER_VOXEL = 60;

  /**
   * The first step keeps a quarter of Wiener's regularisation, and leaves the rest to the sections.
   */
  private static final double FIRST_STEP = 0.25;

  /** The thesis pads each section to the size of the image; past this, that takes too long. */
  private static final int PADDED_SIDE = 512;

  private final Form form;
  private final int size;
  private final BlockWindow.Profile window;

  /** The size defaults to 16 and the window to a sine; as published, to 32 and Hamming's. */
  public Sectioned(
      DeblurSettings settings, Form form, OptionalInt size, Optional<BlockWindow.Profile> window) {
    super(settings, BYTES_PER_VOXEL);
    boolean published = form == Form.PUBLISHED;
    this.form = form;
    this.size = size.orElse(published ? 32 : 16);
    this.window = window.orElse(published ? BlockWindow.Profile.HAMMING : BlockWindow.Profile.SINE);
    SettingException.require(
        this.size >= 2 && this.size <= PADDED_SIDE, "section_size must be 2 to 512.");
  }

  @Override
  boolean needsWholeFrame() {
    return form == Form.PUBLISHED;
  }

  @Override
  Filter fit(ImageModel model) {
    if (form == Form.PUBLISHED) {
      return Filter.of(model.findings(), data -> Restoration.of(asPrinted(data, model)));
    }
    BlockFilter blocks =
        new BlockFilter(
            model,
            new BlockTransform(new BlockWindow(window, size), Math.max(1, size / 2)),
            FIRST_STEP);
    return Filter.masking(
        model.findings(),
        data -> {
          PaddedFrame padded = Progress.part(0, 0.5, () -> PaddedFrame.of(data, model));
          Volume pilot = padded.volume(padded.filtered(Gain.wiener(settings().strength())));
          Volume sharp = blocks.sharpened(padded);
          return Restoration.of(
              padded.inImageUnits(
                  Progress.part(
                      0.6,
                      1,
                      () -> blocks.byPilot(padded.frame(), sharp, pilot, Optional.empty()))));
        });
  }

  /** Eqs. 5.7 to 5.14, with each section's own periodogram for the scene's spectrum. */
  private Volume asPrinted(Volume data, ImageModel model) {
    Shape padded = Fft.fastShape(Shape.of(axis -> Math.min(data.shape().size(axis), PADDED_SIDE)));
    int across = (data.width() - 1) / size + 1;
    int down = (data.height() - 1) / size + 1;
    Volume result = new Volume(data.shape());
    Parallel.forEach(
        across * down,
        () -> new PrintedSection(model, padded, window),
        (section, index) -> {
          Box place =
              new Box(index % across * size, index / across * size, 0, new Shape(size, size))
                  .intersection(Box.of(data.shape()));
          Volume restored =
              section.filter(
                  data.crop(place),
                  (spectrum, grid, power) ->
                      SpectralFilter.Criterion.WIENER.applyAsPrinted(
                          spectrum, grid, power, settings().strength()));
          result.paste(restored, place.start(0), place.start(1), 0);
        });
    return result;
  }
}
