package org.adaptiverestoration.denoise;

import org.adaptiverestoration.image.Borders;
import org.adaptiverestoration.image.Parallel;
import org.adaptiverestoration.image.Statistics;
import org.adaptiverestoration.image.Volume;

/** The median over a square of a finite plane with mirrored borders: Rabie's eq. 2.7. */
final class MedianFilter {
  private MedianFilter() {}

  static Volume apply(Volume plane, int radius) {
    Volume result = new Volume(plane.shape());
    Parallel.forEach(
        plane.height(),
        () ->
            new float[radius == 1 ? 3 * (plane.width() + 2) : (2 * radius + 1) * (2 * radius + 1)],
        (scratch, y) -> {
          if (radius == 1) {
            rowOfNines(plane, y, scratch, result.values());
            return;
          }
          for (int x = 0; x < plane.width(); x++) {
            result.set(x, y, 0, at(plane, x, y, radius, scratch));
          }
        });
    return result;
  }

  /** The median around one pixel; {@code window} is scratch of the square's size. */
  static float at(Volume plane, int x, int y, int radius, float[] window) {
    int count = 0;
    for (int dy = -radius; dy <= radius; dy++) {
      int row = Borders.mirror(y + dy, plane.height()) * plane.width();
      for (int dx = -radius; dx <= radius; dx++) {
        window[count++] = plane.values()[row + Borders.mirror(x + dx, plane.width())];
      }
    }
    return Statistics.select(window, count, count / 2);
  }

  /**
   * With each column of three sorted, the median of nine is the middle one of the largest low, the
   * middle middle and the smallest high.
   */
  private static void rowOfNines(Volume plane, int y, float[] sorted, float[] out) {
    int width = plane.width();
    for (int x = -1, k = 0; x <= width; x++, k += 3) {
      int column = Borders.clamp(x, width);
      float above = plane.get(column, Borders.clamp(y - 1, plane.height()), 0);
      float level = plane.get(column, y, 0);
      float below = plane.get(column, Borders.clamp(y + 1, plane.height()), 0);
      sorted[k] = Math.min(above, Math.min(level, below));
      sorted[k + 1] = middle(above, level, below);
      sorted[k + 2] = Math.max(above, Math.max(level, below));
    }
    for (int x = 0, k = 0; x < width; x++, k += 3) {
      out[y * width + x] =
          middle(
              Math.max(sorted[k], Math.max(sorted[k + 3], sorted[k + 6])),
              middle(sorted[k + 1], sorted[k + 4], sorted[k + 7]),
              Math.min(sorted[k + 2], Math.min(sorted[k + 5], sorted[k + 8])));
    }
  }

  private static float middle(float a, float b, float c) {
    return Math.max(Math.min(a, b), Math.min(Math.max(a, b), c));
  }
}
