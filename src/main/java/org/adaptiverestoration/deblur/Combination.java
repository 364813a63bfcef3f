package org.adaptiverestoration.deblur;

import java.util.OptionalInt;
import org.adaptiverestoration.image.Box;
import org.adaptiverestoration.image.Filter;
import org.adaptiverestoration.image.Restoration;
import org.adaptiverestoration.image.Volume;
import org.adaptiverestoration.noise.NoiseModel;
import org.adaptiverestoration.spectrum.BlockTransform;
import org.adaptiverestoration.spectrum.BlockWindow;

/**
 * What {@link AutoRestoration} runs on planes. The NVF method is best at sharp edges and the
 * directional one at textures, and their errors differ, so their mean does better than either.
 */
final class Combination extends DeblurMethod {
  private static final int BYTES_PER_VOXEL = 84;
  private static final int DIRECTIONS = 8;

  private final OptionalInt iterations;
  private final NoiseModel noiseModel;

  Combination(DeblurSettings settings, OptionalInt iterations, NoiseModel noiseModel) {
    super(settings, BYTES_PER_VOXEL);
    this.iterations = iterations;
    this.noiseModel = noiseModel;
  }

  @Override
  Filter fit(ImageModel model) {
    BlockFilter blocks =
        new BlockFilter(
            model,
            new BlockTransform(new BlockWindow(BlockWindow.Profile.BINOMIAL, 16), 4),
            Directional.FIRST_STEP);
    if (settings().psf().isNone()) {
      BlockFilter second =
          new BlockFilter(
              model, new BlockTransform(new BlockWindow(BlockWindow.Profile.SINE, 8), 2), 0);
      return Filter.masking(
          model.findings().with("method", "directional"),
          data -> {
            PaddedFrame padded = PaddedFrame.of(data, model);
            Volume pilot =
                blocks.byDirection(
                    Box.of(padded.grid().shape()), DIRECTIONS, blocks.sharpened(padded));
            return Restoration.of(
                padded.inImageUnits(
                    second.byPilot(padded.frame(), padded.volume(padded.data()), pilot)));
          });
    }
    boolean photons =
        noiseModel == NoiseModel.POISSON
            ? model.photons().rises()
            : noiseModel == NoiseModel.AUTO && model.photons().isEvident();
    NvfRounds rounds = new NvfRounds(model, iterations, photons);
    return Filter.masking(
        model
            .findings()
            .with("method", "nvf+directional")
            .with("noise_model", photons ? "poisson" : "gaussian"),
        data -> {
          PaddedFrame padded = PaddedFrame.of(data, model);
          float[] scene = padded.filtered(Gain.wiener(settings().strength()));
          rounds.run(padded, scene, unchanged -> {});
          Volume sharp = blocks.sharpened(padded);
          Volume other =
              photons
                  ? blocks.byDirection(
                      padded.frame(), DIRECTIONS, sharp, rounds.variance(padded, scene))
                  : blocks.byDirection(padded.frame(), DIRECTIONS, sharp);
          return Restoration.of(
              padded.inImageUnits(
                  other.combine(padded.volume(scene).crop(padded.frame()), (a, b) -> (a + b) / 2)));
        });
  }
}
