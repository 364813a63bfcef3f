package org.adaptiverestoration.deblur;

import java.util.Arrays;
import org.adaptiverestoration.image.Parallel;
import org.adaptiverestoration.image.Shape;

/** The operator C'SC of Voloshynovskiy eq. 20, where C takes differences on a periodic grid. */
final class GradientPenalty {
  private final Shape shape;
  private final float depthWeight;

  /** Differences between slices count {@code depthWeight} times as much as those in a plane. */
  GradientPenalty(Shape shape, double depthWeight) {
    this.shape = shape;
    this.depthWeight = (float) depthWeight;
  }

  /** Writes C'SC {@code in} to {@code out}, or adds it; S has a weight for each voxel. */
  void apply(float[] weights, float[] in, float[] out, boolean add) {
    int width = shape.width();
    Parallel.forRows(
        shape.rows(),
        width,
        (from, to) -> {
          for (int row = from; row < to; row++) {
            int start = row * width;
            if (!add) {
              Arrays.fill(out, start, start + width, 0);
            }
            addAlongRow(weights, in, out, start);
            int y = row % shape.height();
            addAcrossRows(weights, in, out, start, step(1, y, -1), step(1, y, 1), 1);
            if (shape.depth() > 1) {
              int z = row / shape.height();
              addAcrossRows(weights, in, out, start, step(2, z, -1), step(2, z, 1), depthWeight);
            }
          }
        });
  }

  /** The distance in the array to the neighbour in {@code direction}, around the grid. */
  private int step(int axis, int position, int direction) {
    return (Math.floorMod(position + direction, shape.size(axis)) - position) * shape.stride(axis);
  }

  private void addAlongRow(float[] weights, float[] in, float[] out, int start) {
    int last = start + shape.width() - 1;
    float around = weights[last] * (in[start] - in[last]);
    float before = around;
    for (int i = start; i < last; i++) {
      float after = weights[i] * (in[i + 1] - in[i]);
      out[i] += before - after;
      before = after;
    }
    out[last] += before - around;
  }

  private void addAcrossRows(
      float[] weights, float[] in, float[] out, int start, int back, int ahead, float factor) {
    for (int i = start; i < start + shape.width(); i++) {
      float value = in[i];
      out[i] +=
          factor
              * (weights[i + back] * (value - in[i + back]) + weights[i] * (value - in[i + ahead]));
    }
  }
}
