package org.adaptiverestoration.deblur;

import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Supplier;
import org.adaptiverestoration.deblur.block.BlockFilter;
import org.adaptiverestoration.deblur.nvf.NvfRounds;
import org.adaptiverestoration.deblur.solve.Gain;
import org.adaptiverestoration.deblur.solve.ImageModel;
import org.adaptiverestoration.deblur.solve.PaddedFrame;
import org.adaptiverestoration.image.Box;
import org.adaptiverestoration.image.Curve;
import org.adaptiverestoration.image.Findings;
import org.adaptiverestoration.image.Progress;
import org.adaptiverestoration.image.Restoration;
import org.adaptiverestoration.image.Volume;
import org.adaptiverestoration.spectrum.BlockTransform;
import org.adaptiverestoration.spectrum.BlockWindow;

/**
 * The quick restoration of a plane. The directional method, which is best at textures, gives the
 * NVF method, which is best at edges, its start. Their blend then tells a Wiener filter in each
 * block what is signal. The three err differently, so a mix does better than any one.
 */
final class NvfDirectional {
  private static final int DIRECTIONS = 8;
  private static final int BLOCK = 16;
  private static final int STRIDE = 4;

  // Both were tuned on the quality cases.
  private static final double DIRECTIONAL_SHARE = 0.2;
  private static final double LAST_FILTER_SHARE = 0.6;

  private final ImageModel model;
  private final boolean photons;
  private final BlockFilter first;
  private final NvfRounds rounds;
  private final BlockFilter last;

  /** With {@code photons}, each pixel is weighted by its own variance. */
  NvfDirectional(ImageModel model, OptionalInt iterations, boolean photons) {
    this.model = model;
    this.photons = photons;
    first = blocks(BlockWindow.Profile.BINOMIAL, Directional.FIRST_STEP);
    rounds = new NvfRounds(model, iterations, photons);
    last =
        blocks(
            BlockWindow.Profile.SINE, model.settings().psf().isNone() ? 0 : Directional.FIRST_STEP);
  }

  private BlockFilter blocks(BlockWindow.Profile profile, double weight) {
    return new BlockFilter(
        model, new BlockTransform(new BlockWindow(profile, BLOCK), STRIDE), weight);
  }

  Findings findings() {
    return model
        .findings()
        .with("noise_model", photons ? "poisson" : "gaussian")
        .with("iterations", rounds.count());
  }

  Restoration restore(Volume data) {
    PaddedFrame padded = Progress.part(0, 0.2, () -> PaddedFrame.of(data, model));
    Restoration scene = Progress.part(0.2, 1, () -> onGrid(padded));
    return scene.withVolume(padded.result(scene.volume().values()));
  }

  /** The variance of the noise on a {@code scene}'s grid, over its mean; empty if it is even. */
  Optional<Volume> variance(PaddedFrame padded, Supplier<float[]> scene) {
    return photons ? Optional.of(rounds.variance(padded, scene.get())) : Optional.empty();
  }

  /** The scene on the whole grid, in the grid's units. */
  Restoration onGrid(PaddedFrame padded) {
    Optional<Volume> variance = variance(padded, () -> padded.filtered(Gain.wiener(1)));
    Volume directional =
        Progress.part(
            0,
            0.15,
            () ->
                first.byDirection(
                    Box.of(padded.grid().shape()), DIRECTIONS, first.sharpened(padded), variance));
    Volume scene = directional.copy();
    Curve convergence =
        Progress.part(0.15, 0.8, () -> rounds.run(padded, scene.values(), unchanged -> {}));
    Volume pilot = scene.blend(directional, DIRECTIONAL_SHARE);
    Box frame = padded.frame();
    Volume filtered =
        Progress.part(
            0.8,
            1,
            () ->
                last.byPilot(
                    frame, padded.corrected(pilot.values(), last.gain()), pilot, variance));
    pilot.paste(
        pilot.crop(frame).blend(filtered, LAST_FILTER_SHARE), frame.start(0), frame.start(1), 0);
    return Restoration.of(pilot).withFindings(Findings.NONE.withCurve(convergence));
  }
}
