package org.adaptiverestoration.deblur.block;

import org.adaptiverestoration.spectrum.BlockSpectra;
import org.adaptiverestoration.spectrum.BlockTransform;

/**
 * Gives each coefficient the Wiener gain that its power in a first estimate, the pilot, implies.
 */
final class PilotShrinker implements BlockTransform.Shrinker {
  private final float[] noise;
  private final boolean uneven;
  private final float[] work = new float[BlockTransform.LANES];

  /** {@code noise} is the variance of each coefficient. */
  PilotShrinker(float[] noise, boolean uneven) {
    this.noise = noise;
    this.uneven = uneven;
  }

  /** The inputs are the data, the pilot and, for uneven noise, its local variance as a factor. */
  @Override
  public void shrink(BlockSpectra[] blocks, int firstColumn, int row) {
    int lanes = blocks[0].lanes();
    for (int c = 1; c < noise.length; c++) {
      blocks[1].power(c, work);
      if (uneven) {
        DirectionalShrinker.divide(work, blocks[2].mean(), lanes);
      }
      DirectionalShrinker.wienerGain(work, Math.max(Float.MIN_NORMAL, noise[c]), work, lanes);
      blocks[0].scale(c, work);
    }
  }
}
