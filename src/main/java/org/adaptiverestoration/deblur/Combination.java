package org.adaptiverestoration.deblur;

import java.util.Optional;
import java.util.OptionalInt;
import org.adaptiverestoration.deblur.block.BlockFilter;
import org.adaptiverestoration.deblur.nvf.NvfRounds;
import org.adaptiverestoration.deblur.solve.Gain;
import org.adaptiverestoration.deblur.solve.ImageModel;
import org.adaptiverestoration.deblur.solve.PaddedFrame;
import org.adaptiverestoration.image.Boundary;
import org.adaptiverestoration.image.Box;
import org.adaptiverestoration.image.Curve;
import org.adaptiverestoration.image.Filter;
import org.adaptiverestoration.image.Findings;
import org.adaptiverestoration.image.Progress;
import org.adaptiverestoration.image.Restoration;
import org.adaptiverestoration.image.Sample;
import org.adaptiverestoration.image.Volume;
import org.adaptiverestoration.noise.Denoiser;
import org.adaptiverestoration.noise.NoiseEstimate;
import org.adaptiverestoration.noise.NoiseModel;
import org.adaptiverestoration.spectrum.BlockTransform;
import org.adaptiverestoration.spectrum.BlockWindow;

/**
 * What {@link AutoRestoration} runs on planes. The directional method, which is best at textures,
 * gives the NVF method, which is best at edges, its start. Their blend then tells a Wiener filter
 * in each block what is signal. The three err differently, so a mix does better than any one.
 */
final class Combination extends DeblurMethod implements Denoiser {
  private static final int BYTES_PER_VOXEL = 100;
  private static final int DIRECTIONS = 8;
  private static final int BLOCK = 16;
  private static final int STRIDE = 4;
  private static final double DIRECTIONAL_SHARE = 0.2;
  private static final double LAST_FILTER_SHARE = 0.6;

  private final OptionalInt iterations;
  private final NoiseModel noiseModel;

  Combination(DeblurSettings settings, OptionalInt iterations, NoiseModel noiseModel) {
    super(settings, BYTES_PER_VOXEL);
    this.iterations = iterations;
    this.noiseModel = noiseModel;
  }

  @Override
  public Filter fit(Sample sample) {
    return fit(sample, settings().noiseIn(sample));
  }

  @Override
  public Filter fit(Sample sample, NoiseEstimate noise) {
    ImageModel model = ImageModel.of(sample, settings(), noise);
    Filter usual = fit(model);
    // A trial on a part of the frame says nothing about a rule for the frame's edges.
    return settings().psf().isNone() || settings().boundary() != Boundary.ESTIMATE
        ? usual
        : new SparseLight(usual, sample, settings(), model)
            .filter(model.photons().isWanted(noiseModel));
  }

  @Override
  Filter fit(ImageModel model) {
    Steps steps = new Steps(model);
    return Filter.masking(
        Findings.NONE
            .with("method", "nvf+directional")
            .and(model.findings())
            .with("noise_model", steps.photons ? "poisson" : "gaussian")
            .with("iterations", steps.rounds.count()),
        data -> steps.restore(Progress.part(0, 0.2, () -> PaddedFrame.of(data, model))));
  }

  /** The three methods, set up for one channel. */
  private final class Steps {
    private final boolean photons;
    private final BlockFilter first;
    private final NvfRounds rounds;
    private final BlockFilter last;

    Steps(ImageModel model) {
      photons = model.photons().isWanted(noiseModel);
      first = blocks(model, BlockWindow.Profile.BINOMIAL, Directional.FIRST_STEP);
      rounds = new NvfRounds(model, iterations, photons);
      last =
          blocks(
              model,
              BlockWindow.Profile.SINE,
              settings().psf().isNone() ? 0 : Directional.FIRST_STEP);
    }

    private BlockFilter blocks(ImageModel model, BlockWindow.Profile profile, double weight) {
      return new BlockFilter(
          model, new BlockTransform(new BlockWindow(profile, BLOCK), STRIDE), weight);
    }

    Restoration restore(PaddedFrame padded) {
      Optional<Volume> variance =
          photons
              ? Optional.of(rounds.variance(padded, padded.filtered(Gain.wiener(1))))
              : Optional.empty();
      Volume directional =
          Progress.part(
              0.2,
              0.3,
              () ->
                  first.byDirection(
                      Box.of(padded.grid().shape()),
                      DIRECTIONS,
                      first.sharpened(padded),
                      variance));
      Volume scene = directional.copy();
      Curve convergence =
          Progress.part(0.3, 0.85, () -> rounds.run(padded, scene.values(), unchanged -> {}));
      Volume pilot = blend(scene, directional, DIRECTIONAL_SHARE);
      Volume filtered =
          Progress.part(
              0.85,
              1,
              () ->
                  last.byPilot(
                      padded.frame(),
                      padded.corrected(pilot.values(), last.gain()),
                      pilot,
                      variance));
      return Restoration.of(
              padded.inImageUnits(blend(pilot.crop(padded.frame()), filtered, LAST_FILTER_SHARE)))
          .withFindings(Findings.NONE.withCurve(convergence));
    }
  }

  private static Volume blend(Volume base, Volume other, double share) {
    return base.combine(other, (own, added) -> own + share * (added - own));
  }
}
