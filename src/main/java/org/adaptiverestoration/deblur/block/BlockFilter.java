package org.adaptiverestoration.deblur.block;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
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

  /** For even noise. */
  public BlockTransform.Shrinker directionalShrinker(int directions) {
    return new DirectionalShrinker(transform.window(), directions, noise, signal, false);
  }

  /** The first step, on the whole grid. */
  public Volume sharpened(PaddedFrame padded) {
    return padded.volume(padded.filtered(gain));
  }

  /**
   * The {@code area} of {@code sharp} after {@link DirectionalShrinker}.
   *
   * @param variance the noise's local variance over its mean variance, if the noise is uneven
   */
  public Volume byDirection(Box area, int directions, Volume sharp, Optional<Volume> variance) {
    return shrunk(
        area,
        () ->
            new DirectionalShrinker(
                transform.window(), directions, noise, signal, variance.isPresent()),
        variance,
        sharp);
  }

  /** The same after {@link PilotShrinker}. */
  public Volume byPilot(Box area, Volume sharp, Volume pilot, Optional<Volume> variance) {
    return shrunk(
        area, () -> new PilotShrinker(noise, variance.isPresent()), variance, sharp, pilot);
  }

  private Volume shrunk(
      Box area,
      Supplier<BlockTransform.Shrinker> shrinker,
      Optional<Volume> variance,
      Volume... images) {
    List<Volume> inputs = new ArrayList<>(Arrays.asList(images));
    variance.ifPresent(inputs::add);
    return transform.apply(area, Boundary.PERIODIC, shrinker, inputs.toArray(new Volume[0]));
  }
}
