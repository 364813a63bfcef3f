package org.adaptiverestoration.correct;

import org.adaptiverestoration.image.Statistics;
import org.adaptiverestoration.image.Volume;
import org.adaptiverestoration.noise.NoiseEstimator;

/**
 * Tells a faulty camera pixel from noise, which does not last through a series of planes, and from
 * a narrow spot that does: light that came through the optics raises its neighbours too.
 *
 * <p>The limits were tuned on Gaussian, photon and analog noise, on still spots of deviation 0.5
 * pixels and more, and on real stacks and time-lapses.
 */
final class PixelHistory {
  static final int REACH = 2;

  /** The excess must be this many deviations of the noise in one plane, and in the median. */
  private static final double OVER_NOISE = 2;

  private static final double OVER_MEDIAN_NOISE = 8;

  /** And this many times the scatter of the lasting pattern around it. */
  private static final double OVER_PATTERN = 7;

  /** The rise of the nearest pixels as a share of the excess; a spot of 0.5 pixels has 0.13. */
  private static final double HIGHEST_SHOULDERS = 0.09;

  /** Among a few grey levels, a steady excess of one or two can be chance. */
  private static final double LEAST_STEPS = 2.5;

  private final Volume[] planes;
  private final int width;
  private final int height;

  /** For each plane, the median of the eight neighbours of the pixel in hand. */
  private final float[] levels;

  private final float[] throughPlanes;
  private final float[] around = new float[(2 * REACH + 1) * (2 * REACH + 1)];

  PixelHistory(Volume[] planes) {
    this.planes = planes;
    this.width = planes[0].width();
    this.height = planes[0].height();
    this.levels = new float[planes.length];
    this.throughPlanes = new float[planes.length];
  }

  boolean isFaulty(int x, int y) {
    if (width <= 2 * REACH || height <= 2 * REACH) {
      return false;
    }
    for (int sign = -1; sign <= 1; sign += 2) {
      if (alwaysStandsOut(x, y, sign)) {
        double least = leastExcess(x, y);
        double excess = sign * pattern(x, y, 0, 0);
        return excess > least && isAlone(x, y, sign, excess);
      }
    }
    return false;
  }

  /** The pixel at that offset, or at the opposite one where the image ends. */
  private float at(int plane, int x, int y, int dx, int dy) {
    int column = x + dx >= 0 && x + dx < width ? x + dx : x - dx;
    int row = y + dy >= 0 && y + dy < height ? y + dy : y - dy;
    return planes[plane].values()[row * width + column];
  }

  /**
   * A quick test that rules out nearly all pixels: in all planes but a fifth of those beyond the
   * fifth, this one is past a neighbour along x and one along y. The other may be faulty too.
   */
  private boolean alwaysStandsOut(int x, int y, int sign) {
    int allowed = (planes.length - 5) / 5;
    for (int k = 0; k < planes.length && allowed >= 0; k++) {
      float own = sign * at(k, x, y, 0, 0);
      boolean past =
          (own > sign * at(k, x, y, -1, 0) || own > sign * at(k, x, y, 1, 0))
              && (own > sign * at(k, x, y, 0, -1) || own > sign * at(k, x, y, 0, 1));
      allowed -= past ? 0 : 1;
    }
    return allowed >= 0;
  }

  /** The excess that the noise around a pixel could not give it. It also sets the levels. */
  private double leastExcess(int x, int y) {
    double step = Double.POSITIVE_INFINITY;
    int measured = 0;
    for (int k = 0; k < planes.length; k++) {
      int count = 0;
      for (int i = 0; i < 9; i++) {
        around[count] = at(k, x, y, i % 3 - 1, i / 3 - 1);
        count += i != 4 && Float.isFinite(around[count]) ? 1 : 0;
      }
      levels[k] = count < 4 ? Float.NaN : (float) Statistics.median(around, count);
      if (count >= 4) {
        for (int i = 1; i < count; i++) {
          step = around[i] == around[0] ? step : Math.min(step, Math.abs(around[i] - around[0]));
        }
        throughPlanes[measured++] = (float) scatter(count, levels[k]);
      }
    }
    if (measured == 0) {
      return Double.POSITIVE_INFINITY;
    }
    double noise = Statistics.median(throughPlanes, measured);
    return Math.max(
        LEAST_STEPS * step, noise * Math.max(OVER_NOISE, OVER_MEDIAN_NOISE / Math.sqrt(measured)));
  }

  /** The deviation of the values in hand from {@code level}, without the furthest one. */
  private double scatter(int count, double level) {
    double sum = 0;
    double most = 0;
    for (int i = 0; i < count; i++) {
      double square = (around[i] - level) * (around[i] - level);
      sum += square;
      most = Math.max(most, square);
    }
    // The furthest of eight normal values holds nearly half of their squares.
    return Math.sqrt(2 * (sum - most) / (count - 1));
  }

  /** What lasts of a pixel's excess over the levels: its median through the planes. */
  private float pattern(int x, int y, int dx, int dy) {
    int count = 0;
    for (int k = 0; k < planes.length; k++) {
      throughPlanes[count] = at(k, x, y, dx, dy) - levels[k];
      count += Float.isFinite(throughPlanes[count]) ? 1 : 0;
    }
    return count == 0 ? 0 : (float) Statistics.median(throughPlanes, count);
  }

  private boolean isAlone(int x, int y, int sign, double excess) {
    float[] nearest = {
      pattern(x, y, -1, 0), pattern(x, y, 1, 0), pattern(x, y, 0, -1), pattern(x, y, 0, 1)
    };
    int count = 0;
    for (int dy = -REACH; dy <= REACH; dy++) {
      for (int dx = -REACH; dx <= REACH; dx++) {
        if (Math.abs(dx) + Math.abs(dy) > 1) {
          around[count++] = pattern(x, y, dx, dy);
        }
      }
    }
    double floor = Statistics.median(around, count);
    for (int i = 0; i < count; i++) {
      around[i] = (float) Math.abs(around[i] - floor);
    }
    double scatter = Statistics.median(around, count) / NoiseEstimator.MEDIAN_DISTANCE;
    double shoulders = sign * (Statistics.median(nearest, nearest.length) - floor);
    return excess > OVER_PATTERN * scatter && shoulders < HIGHEST_SHOULDERS * excess;
  }
}
