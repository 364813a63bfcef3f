package org.adaptiverestoration.deblur.block;

import org.adaptiverestoration.image.Shape;
import org.adaptiverestoration.image.Volume;
import org.adaptiverestoration.spectrum.BlockSpectra;
import org.adaptiverestoration.spectrum.BlockTransform;
import org.adaptiverestoration.spectrum.BlockWindow;

/** Notes in which direction the coefficients that a shrinker kept have their energy. */
public final class DirectionSurvey {
  private final BlockTransform transform;
  private final Shape frame;
  private final double noise;
  private final Volume direction;
  private final Volume strength;

  /** {@code noise} is the mean squared gradient that noise alone would give. */
  public DirectionSurvey(BlockTransform transform, Shape frame, double noise) {
    this.transform = transform;
    this.frame = frame;
    this.noise = noise;
    this.direction = new Volume(transform.blocks(frame));
    this.strength = new Volume(transform.blocks(frame));
  }

  /** {@code shrinker}, with the survey looking at what it leaves. */
  public BlockTransform.Shrinker after(BlockTransform.Shrinker shrinker) {
    float[] power = new float[BlockTransform.LANES];
    return (blocks, firstColumn, row) -> {
      shrinker.shrink(blocks, firstColumn, row);
      note(blocks[0], power, firstColumn, row);
    };
  }

  /** The principal axis of the second moments of each block's power spectrum. */
  private void note(BlockSpectra spectra, float[] power, int firstColumn, int row) {
    BlockWindow window = transform.window();
    double[][] moments = new double[3][spectra.lanes()];
    double radians = 2 * Math.PI / window.size();
    for (int c = 1; c < window.coefficients(); c++) {
      spectra.power(c, power);
      double weight = window.multiplicity(c) * Math.pow(radians / window.size(), 2);
      double x = window.kx(c);
      double y = window.ky(c);
      for (int lane = 0; lane < spectra.lanes(); lane++) {
        moments[0][lane] += weight * (x * x + y * y) * power[lane];
        moments[1][lane] += weight * (x * x - y * y) * power[lane];
        moments[2][lane] += weight * 2 * x * y * power[lane];
      }
    }
    for (int lane = 0; lane < spectra.lanes(); lane++) {
      // An edge runs across its waves, and the y axis points down.
      double degrees = 90 - Math.toDegrees(Math.atan2(moments[2][lane], moments[1][lane])) / 2;
      direction.set(firstColumn + lane, row, 0, degrees % 180);
      double contrast = Math.hypot(moments[1][lane], moments[2][lane]);
      strength.set(
          firstColumn + lane, row, 0, contrast == 0 ? 0 : contrast / (moments[0][lane] + noise));
    }
  }

  public Volume directions() {
    return atPixels(direction);
  }

  public Volume strengths() {
    return atPixels(strength);
  }

  private Volume atPixels(Volume blocks) {
    return Volume.generate(
        frame,
        (x, y, z) ->
            blocks.get(
                transform.nearestBlock(x, blocks.width()),
                transform.nearestBlock(y, blocks.height()),
                0));
  }
}
