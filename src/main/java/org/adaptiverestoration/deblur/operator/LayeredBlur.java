package org.adaptiverestoration.deblur.operator;

import java.util.Arrays;
import java.util.List;
import org.adaptiverestoration.image.Box;
import org.adaptiverestoration.image.Parallel;
import org.adaptiverestoration.image.Shape;

/**
 * A blur that changes along z. Each slice of the scene is shared between the two nearest of a few
 * blurs, which interpolates their PSFs linearly (Preza and Conchello 2004).
 */
final class LayeredBlur implements BlurOperator {
  private final List<BlurOperator> layers;

  /** By layer and slice of the grid; a slice's add up to 1. */
  private final float[][] shares;

  private final float[] part;
  private final float[] other;

  /** The {@code layers} have one grid, and hold at rising {@code slices} of the frame. */
  LayeredBlur(List<BlurOperator> layers, double[] slices) {
    this.layers = layers;
    shares = new float[layers.size()][grid().depth()];
    for (int z = 0, below = 0; z < grid().depth(); z++) {
      double at = z - frame().start(2);
      while (below + 2 < slices.length && at > slices[below + 1]) {
        below++;
      }
      double along = (at - slices[below]) / (slices[below + 1] - slices[below]);
      shares[below + 1][z] = (float) Math.max(0, Math.min(1, along));
      shares[below][z] = 1 - shares[below + 1][z];
    }
    part = new float[grid().voxels()];
    other = new float[part.length];
  }

  @Override
  public Shape grid() {
    return layers.get(0).grid();
  }

  @Override
  public Box frame() {
    return layers.get(0).frame();
  }

  @Override
  public void apply(float[] scene, Box wanted, float[] out) {
    float[] inView = new float[grid().depth()];
    Arrays.fill(inView, wanted.start(2), wanted.end(2), 1);
    Arrays.fill(out, 0);
    for (int layer = 0; layer < shares.length; layer++) {
      Arrays.fill(part, 0);
      addSlices(part, shares[layer], scene);
      layers.get(layer).apply(part, wanted, other);
      addSlices(out, inView, other);
    }
  }

  @Override
  public void adjoint(float[] values) {
    System.arraycopy(values, 0, other, 0, values.length);
    Arrays.fill(values, 0);
    for (int layer = 0; layer < shares.length; layer++) {
      System.arraycopy(other, 0, part, 0, values.length);
      layers.get(layer).adjoint(part);
      addSlices(values, shares[layer], part);
    }
  }

  private void addSlices(float[] sum, float[] factors, float[] added) {
    int area = grid().stride(2);
    Parallel.forEach(factors.length, z -> add(sum, -factors[z], added, z * area, (z + 1) * area));
  }

  private static void add(float[] sum, float negated, float[] added, int from, int to) {
    if (negated != 0) {
      for (int i = from; i < to; i++) {
        sum[i] -= negated * added[i];
      }
    }
  }
}
