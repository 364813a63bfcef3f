package org.adaptiverestoration.deblur.operator;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.adaptiverestoration.image.Borders;
import org.adaptiverestoration.image.Parallel;
import org.adaptiverestoration.image.Shape;
import org.adaptiverestoration.image.Volume;

/**
 * Turns the spline sums of a scene into its local means, and continues those at its edges over the
 * rest of a periodic coarse grid. So a scene that is flat is flat everywhere, and its outermost
 * voxels stand for all that lies beyond them.
 */
final class OuterScene {
  private final Shape coarse;

  /** On each axis, the coordinate that each one copies. */
  private final int[][] sources = new int[3][];

  /** On each axis, one over the part of a spline that lies on the scene. */
  private final float[][] norms = new float[2][];

  OuterScene(Shape scene, Shape coarse) {
    this.coarse = coarse;
    for (int axis = 0; axis < 2; axis++) {
      int pixels = scene.size(axis);
      sources[axis] = nearest(1, (pixels - 1) / Splines.SPACING + 1, coarse.size(axis));
      norms[axis] = new float[coarse.size(axis)];
      for (int i = 0; i < norms[axis].length; i++) {
        int node = (sources[axis][i] - 1) * Splines.SPACING;
        norms[axis][i] =
            (float) (1 / IntStream.range(0, pixels).mapToDouble(x -> Splines.at(x - node)).sum());
      }
    }
    sources[2] = nearest(0, scene.depth(), coarse.depth());
  }

  /**
   * For each place on a ring of {@code length}, the nearest of {@code count} from {@code first}.
   */
  private static int[] nearest(int first, int count, int length) {
    int half = (length - count) / 2;
    return IntStream.range(0, length)
        .map(i -> first + Borders.clamp(Math.floorMod(i - first + half, length) - half, count))
        .toArray();
  }

  void extend(Volume sums, Volume out) {
    Parallel.forEach(
        coarse.depth(),
        z -> {
          int[] columns = sources[0];
          for (int y = 0; y < coarse.height(); y++) {
            int from = coarse.index(0, sources[1][y], sources[2][z]);
            int to = coarse.index(0, y, z);
            float norm = norms[1][y];
            for (int x = 0; x < columns.length; x++) {
              out.values()[to + x] = sums.values()[from + columns[x]] * norms[0][x] * norm;
            }
          }
        });
  }

  /** The adjoint of {@link #extend}. */
  void fold(Volume extended, Volume out) {
    Parallel.forEach(
        coarse.depth(),
        target -> {
          int first = coarse.index(0, 0, target);
          Arrays.fill(out.values(), first, first + coarse.stride(2), 0);
          for (int z = 0; z < coarse.depth(); z++) {
            for (int y = 0; sources[2][z] == target && y < coarse.height(); y++) {
              foldRow(extended.values(), y, z, out.values());
            }
          }
        });
  }

  private void foldRow(float[] extended, int y, int z, float[] out) {
    int[] columns = sources[0];
    int from = coarse.index(0, y, z);
    int to = coarse.index(0, sources[1][y], sources[2][z]);
    float norm = norms[1][y];
    for (int x = 0; x < columns.length; x++) {
      out[to + columns[x]] += extended[from + x] * norms[0][x] * norm;
    }
  }
}
