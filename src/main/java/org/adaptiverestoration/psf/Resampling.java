package org.adaptiverestoration.psf;

import org.adaptiverestoration.image.Parallel;
import org.adaptiverestoration.image.Shape;
import org.adaptiverestoration.image.Volume;
import org.apache.commons.math3.analysis.function.Sinc;

/** Brings weights onto another grid, one axis at a time. Beyond their edges they are 0. */
final class Resampling {
  private static final int LOBES = 4;
  private static final int NODES_PER_PIXEL = 8;
  private static final Sinc SINC = new Sinc(true);

  private Resampling() {}

  /** Moves each even axis by half a pixel, so that its centre becomes a voxel. */
  static Volume onWholePixels(Volume weights) {
    Volume moved = weights;
    for (int axis = 0; axis < 3; axis++) {
      int size = weights.shape().size(axis);
      if (size % 2 == 0) {
        moved = along(moved, axis, (size - 1) / 2.0, 1, size / 2 + LOBES - 1);
      }
    }
    return moved;
  }

  /**
   * Samples {@code axis} at {@code origin} and at {@code radius} positions to either side, {@code
   * step} voxels apart. A step above 1 averages over the part of the new voxel's width that the old
   * voxels had not yet.
   */
  static Volume along(Volume source, int axis, double origin, double step, int radius) {
    Shape from = source.shape();
    Volume result = new Volume(Shape.of(a -> a == axis ? 2 * radius + 1 : from.size(a)));
    double width = Math.sqrt(Math.max(0, step * step - 1));
    int stride = from.stride(axis);
    int blocks = from.voxels() / (stride * from.size(axis));
    float[] in = source.values();
    float[] out = result.values();
    Parallel.forEach(
        2 * radius + 1,
        target -> {
          double at = origin + (target - radius) * step;
          int first = (int) Math.max(0, Math.ceil(at - width / 2 - LOBES));
          int last = (int) Math.min(from.size(axis) - 1, Math.floor(at + width / 2 + LOBES));
          for (int tap = first; tap <= last; tap++) {
            float weight = (float) averagedLanczos(at - tap, width);
            for (int block = 0; block < blocks; block++) {
              int read = (block * from.size(axis) + tap) * stride;
              int write = (block * (2 * radius + 1) + target) * stride;
              for (int i = 0; i < stride; i++) {
                out[write + i] += weight * in[read + i];
              }
            }
          }
        });
    return result;
  }

  private static double averagedLanczos(double offset, double width) {
    if (width == 0) {
      return lanczos(offset);
    }
    double from = Math.max(-LOBES, offset - width / 2);
    double length = Math.min(LOBES, offset + width / 2) - from;
    int nodes = 1 + (int) (NODES_PER_PIXEL * Math.max(0, length));
    double sum = 0;
    for (int node = 0; node < nodes; node++) {
      sum += lanczos(from + (node + 0.5) * length / nodes);
    }
    return sum * length / nodes / width;
  }

  private static double lanczos(double x) {
    return Math.abs(x) >= LOBES ? 0 : SINC.value(x) * SINC.value(x / LOBES);
  }
}
