package org.adaptiverestoration.deblur.block;

import org.adaptiverestoration.deblur.solve.Gain;
import org.adaptiverestoration.deblur.solve.GridModel;
import org.adaptiverestoration.deblur.solve.ImageModel;
import org.adaptiverestoration.deblur.solve.PaddedFrame;
import org.adaptiverestoration.image.Boundary;
import org.adaptiverestoration.image.Box;
import org.adaptiverestoration.image.Volume;
import org.adaptiverestoration.spectrum.BlockTransform;
import org.adaptiverestoration.spectrum.BlockWindow;
import org.adaptiverestoration.spectrum.Frequencies;

/**
 * A weakly regularised inverse filter, followed by shrinkage of what noise it left in each block.
 */
public final class BlockFilter {
  private final BlockTransform transform;
  private final Gain gain;
  private final float[] noise;
  private final float[] signal;

  /** {@code weight} is the share of Wiener's regularisation that the first step uses. */
  public BlockFilter(ImageModel model, BlockTransform transform, double weight) {
    double strength = model.settings().strength();
    this.transform = transform;
    this.gain = Gain.wiener(weight * strength);
    GridModel trial = model.onTrialGrid();
    Frequencies frequencies = trial.frequencies();
    BlockWindow window = transform.window();
    this.noise =
        window.variances(
            frequencies, frequencies.map(bin -> strength * trial.noisePower(gain, bin)));
    this.signal =
        window.variances(frequencies, frequencies.map(bin -> trial.signalPower(gain, bin)));
  }

  /** The first step's filter. */
  public Gain gain() {
    return gain;
  }

  public BlockTransform.Shrinker directionalShrinker(int directions) {
    return new DirectionalShrinker(transform.window(), directions, noise, signal);
  }

  /** The first step, on the whole grid. */
  public Volume sharpened(PaddedFrame padded) {
    return padded.volume(padded.filtered(gain));
  }

  /** The {@code area} of the first input after {@link DirectionalShrinker}. */
  public Volume byDirection(Box area, int directions, Volume... inputs) {
    return transform.apply(area, Boundary.PERIODIC, () -> directionalShrinker(directions), inputs);
  }

  /** The {@code area} of the first input after {@link PilotShrinker}. */
  public Volume byPilot(Box area, Volume... inputs) {
    return transform.apply(area, Boundary.PERIODIC, () -> new PilotShrinker(noise), inputs);
  }
}
