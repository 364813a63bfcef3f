package org.adaptiverestoration.image;

import java.util.Arrays;

/** Pixels that are NaN or infinite: nothing was measured there. */
public final class MissingData {
  private MissingData() {}

  public static boolean any(Volume volume) {
    for (float value : volume.values()) {
      if (!Float.isFinite(value)) {
        return true;
      }
    }
    return false;
  }

  /**
   * {@code volume} itself if nothing is missing; otherwise a copy with each hole filled from its
   * rim inwards, every pixel with the mean of its known neighbours. With no known pixel, all are 0.
   */
  public static Volume filled(Volume volume) {
    if (!any(volume)) {
      return volume;
    }
    Volume filled = volume.copy();
    float[] values = filled.values();
    int[] queue = new int[values.length - (int) Statistics.of(volume).count()];
    if (queue.length == values.length) {
      Arrays.fill(values, 0);
      return filled;
    }
    boolean[] queued = new boolean[values.length];
    int[] around = new int[27];
    int end = 0;
    for (int i = 0; i < values.length; i++) {
      if (!Float.isFinite(values[i]) && !Float.isNaN(knownMean(filled, i, around))) {
        queued[i] = true;
        queue[end++] = i;
      }
    }
    for (int start = 0; start < end; ) {
      Progress.checkCancelled();
      int rimEnd = end;
      float[] rim = new float[rimEnd - start];
      for (int q = start; q < rimEnd; q++) {
        rim[q - start] = knownMean(filled, queue[q], around);
      }
      for (int q = start; q < rimEnd; q++) {
        values[queue[q]] = rim[q - start];
        for (int n = neighbours(volume.shape(), queue[q], around) - 1; n >= 0; n--) {
          if (!queued[around[n]] && !Float.isFinite(values[around[n]])) {
            queued[around[n]] = true;
            queue[end++] = around[n];
          }
        }
      }
      start = rimEnd;
    }
    return filled;
  }

  private static float knownMean(Volume volume, int index, int[] around) {
    double sum = 0;
    int known = 0;
    for (int n = neighbours(volume.shape(), index, around) - 1; n >= 0; n--) {
      float value = volume.values()[around[n]];
      if (Float.isFinite(value)) {
        sum += value;
        known++;
      }
    }
    return (float) (sum / known);
  }

  private static int neighbours(Shape shape, int index, int[] into) {
    int x0 = index % shape.width();
    int y0 = index / shape.width() % shape.height();
    int z0 = index / shape.stride(2);
    int count = 0;
    for (int z = Math.max(0, z0 - 1); z <= Math.min(shape.depth() - 1, z0 + 1); z++) {
      for (int y = Math.max(0, y0 - 1); y <= Math.min(shape.height() - 1, y0 + 1); y++) {
        for (int x = Math.max(0, x0 - 1); x <= Math.min(shape.width() - 1, x0 + 1); x++) {
          into[count++] = shape.index(x, y, z);
        }
      }
    }
    return count;
  }
}
