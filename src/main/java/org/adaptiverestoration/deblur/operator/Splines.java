package org.adaptiverestoration.deblur.operator;

import java.util.Arrays;
import org.adaptiverestoration.image.Box;
import org.adaptiverestoration.image.Lanes;
import org.adaptiverestoration.image.Parallel;
import org.adaptiverestoration.image.Shape;
import org.adaptiverestoration.image.Volume;

/**
 * Cubic B-splines on every fourth pixel of each slice: a smooth volume from its coefficients, and
 * the adjoint of that. Coefficient (i + 1, j + 1) is that of the spline on pixel (4 i, 4 j).
 */
final class Splines {
  static final int SPACING = 4;

  /** The splines that overlap at a pixel, along one axis. */
  private static final int ORDER = 4;

  /** Their values, by the pixel's place between two nodes. */
  private static final float[][] WEIGHTS = new float[SPACING][ORDER];

  static {
    for (int phase = 0; phase < SPACING; phase++) {
      for (int tap = 0; tap < ORDER; tap++) {
        WEIGHTS[phase][tap] = (float) at(phase - SPACING * (tap - 1));
      }
    }
  }

  private Splines() {}

  /** The spline, so many pixels from its node. */
  static double at(int pixels) {
    double t = Math.abs(pixels) / (double) SPACING;
    return t < 1 ? 2 / 3.0 - t * t * (1 - t / 2) : t < 2 ? (2 - t) * (2 - t) * (2 - t) / 6 : 0;
  }

  /** The number of splines that touch a line of {@code pixels}. */
  static int count(int pixels) {
    return (pixels - 1) / SPACING + ORDER;
  }

  /** Adds the splines to the slices of {@code fine} that {@code slices} spans. */
  static void expand(Volume coefficients, Volume fine, Box slices) {
    int width = fine.width();
    Parallel.forEach(
        slices.shape().depth(),
        () -> new float[ORDER + 1][width],
        (rows, slice) -> {
          int z = slices.start(2) + slice;
          float[] sum = rows[ORDER];
          for (int y = 0, ready = 0; y < fine.height(); y++) {
            int j = y / SPACING;
            for (; ready < j + ORDER; ready++) {
              int from = coefficients.shape().index(0, ready, z);
              expandRow(coefficients.values(), from, rows[ready % ORDER]);
            }
            float[] w = WEIGHTS[y % SPACING];
            int at = fine.shape().index(0, y, z);
            System.arraycopy(fine.values(), at, sum, 0, width);
            Lanes.add(sum, w[0], rows[j % ORDER], w[1], rows[(j + 1) % ORDER]);
            Lanes.add(sum, w[2], rows[(j + 2) % ORDER], w[3], rows[(j + 3) % ORDER]);
            System.arraycopy(sum, 0, fine.values(), at, width);
          }
        });
  }

  private static void expandRow(float[] coefficients, int from, float[] row) {
    for (int phase = 0; phase < SPACING; phase++) {
      float[] w = WEIGHTS[phase];
      for (int x = phase, i = from; x < row.length; x += SPACING, i++) {
        row[x] =
            w[0] * coefficients[i]
                + w[1] * coefficients[i + 1]
                + (w[2] * coefficients[i + 2] + w[3] * coefficients[i + 3]);
      }
    }
  }

  /** The adjoint of {@link #expand}: each spline's weighted sum. All others become 0. */
  static void reduce(Volume fine, Box slices, Volume coefficients) {
    int width = fine.width();
    Shape coarse = coefficients.shape();
    Parallel.forEach(
        coarse.depth(),
        () -> new float[SPACING + ORDER][width],
        (rows, z) -> {
          int first = coarse.index(0, 0, z);
          Arrays.fill(coefficients.values(), first, first + coarse.stride(2), 0);
          if (z < slices.start(2) || z >= slices.end(2)) {
            return;
          }
          for (int j = 0; j < count(fine.height()); j++) {
            addRows(fine, j, z, rows);
            float[] complete = rows[SPACING + j % ORDER];
            reduceRow(complete, coefficients.values(), coarse.index(0, j, z));
            Arrays.fill(complete, 0);
          }
        });
  }

  /** Adds the rows from node {@code j} to the next to the running sums, which follow the copies. */
  private static void addRows(Volume fine, int j, int z, float[][] rows) {
    if (j * SPACING >= fine.height()) {
      return;
    }
    for (int phase = 0; phase < SPACING; phase++) {
      int y = j * SPACING + phase;
      if (y < fine.height()) {
        System.arraycopy(fine.values(), fine.shape().index(0, y, z), rows[phase], 0, fine.width());
      } else {
        Arrays.fill(rows[phase], 0);
      }
    }
    for (int tap = 0; tap < ORDER; tap++) {
      float[] sum = rows[SPACING + (j + tap) % ORDER];
      Lanes.add(sum, WEIGHTS[0][tap], rows[0], WEIGHTS[1][tap], rows[1]);
      Lanes.add(sum, WEIGHTS[2][tap], rows[2], WEIGHTS[3][tap], rows[3]);
    }
  }

  private static void reduceRow(float[] row, float[] coefficients, int from) {
    float first = 0;
    float second = 0;
    float third = 0;
    int i = from;
    for (int start = 0; start < row.length; start += SPACING) {
      float fourth = 0;
      for (int x = start; x < Math.min(row.length, start + SPACING); x++) {
        float[] w = WEIGHTS[x - start];
        first += w[0] * row[x];
        second += w[1] * row[x];
        third += w[2] * row[x];
        fourth += w[3] * row[x];
      }
      coefficients[i++] = first;
      first = second;
      second = third;
      third = fourth;
    }
    coefficients[i] = first;
    coefficients[i + 1] = second;
    coefficients[i + 2] = third;
  }
}
