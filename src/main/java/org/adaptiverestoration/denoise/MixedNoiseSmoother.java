package org.adaptiverestoration.denoise;

import org.adaptiverestoration.image.MissingData;
import org.adaptiverestoration.image.Parallel;
import org.adaptiverestoration.image.Statistics;
import org.adaptiverestoration.image.Volume;

/**
 * Voloshynovskiy's smoothing operator for mixed Gaussian and impulse noise, eqs. 22 to 24. It works
 * within each plane.
 */
public final class MixedNoiseSmoother {
  /** The paper's largest window is 7x7. */
  private static final int LARGEST_RADIUS = 3;

  private MixedNoiseSmoother() {}

  /** Eq. 22 for a finite image whose lowest and highest values are spikes, as in the paper. */
  public static Volume smooth(Volume image, Volume visibility) {
    Statistics range = Statistics.of(image);
    return range.range() == 0
        ? image.copy()
        : smoothMasked(withoutValues(image, range.min(), range.max()), visibility);
  }

  /** A copy of {@code image} with NaN for the two values. */
  static Volume withoutValues(Volume image, double pepper, double salt) {
    return image.map(value -> value == pepper || value == salt ? Double.NaN : value);
  }

  /**
   * Eq. 22 for an image whose spikes are NaN. A spike becomes the median of the clean pixels around
   * it. A clean pixel moves towards the mean of the clean pixels in its 3x3 window (eq. 24), all
   * the way where {@code visibility} is 1 and not at all where it is 0.
   */
  public static Volume smoothMasked(Volume masked, Volume visibility) {
    Volume result = filled(masked);
    Parallel.forRows(
        masked.shape().rows(),
        9 * masked.width(),
        (from, to) -> {
          float[] window = new float[9];
          for (int i = from * masked.width(); i < to * masked.width(); i++) {
            float value = masked.values()[i];
            if (Float.isFinite(value) && visibility.values()[i] > 0) {
              int count = readClean(masked, i, 1, window);
              double excess = 0;
              for (int k = 0; k < count; k++) {
                excess += (double) window[k] - value;
              }
              result.values()[i] = (float) (value + visibility.values()[i] * excess / count);
            }
          }
        });
    return result;
  }

  /**
   * A copy with each NaN replaced by the median of the finite pixels around it (eq. 15), in a
   * window that grows until it holds one. Larger holes are filled from their rims.
   */
  public static Volume filled(Volume masked) {
    Volume result = masked.copy();
    Parallel.forRows(
        masked.shape().rows(),
        masked.width(),
        (from, to) -> {
          float[] window = new float[(2 * LARGEST_RADIUS + 1) * (2 * LARGEST_RADIUS + 1)];
          float[] values = result.values();
          for (int i = from * masked.width(); i < to * masked.width(); i++) {
            for (int radius = 1; radius <= LARGEST_RADIUS && !Float.isFinite(values[i]); radius++) {
              int count = readClean(masked, i, radius, window);
              values[i] = count > 0 ? (float) Statistics.median(window, count) : Float.NaN;
            }
          }
        });
    return MissingData.filled(result);
  }

  private static int readClean(Volume masked, int index, int radius, float[] window) {
    int width = masked.width();
    int x = index % width;
    int y = index / width % masked.height();
    int count = 0;
    for (int dy = Math.max(-radius, -y); dy <= Math.min(radius, masked.height() - 1 - y); dy++) {
      for (int dx = Math.max(-radius, -x); dx <= Math.min(radius, width - 1 - x); dx++) {
        float value = masked.values()[index + dy * width + dx];
        if (Float.isFinite(value)) {
          window[count++] = value;
        }
      }
    }
    return count;
  }
}
