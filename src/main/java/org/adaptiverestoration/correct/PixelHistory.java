package org.adaptiverestoration.correct;

import java.util.Arrays;
import org.adaptiverestoration.image.Statistics;
import org.adaptiverestoration.image.Volume;
import org.adaptiverestoration.noise.NoiseEstimator;

/**
 * Tells a faulty camera pixel from noise, which does not last through a series of planes, and from
 * a narrow spot that does: light that came through the optics raises its neighbours too.
 *
 * <p>The limits were tuned on Gaussian, photon and analog noise, on still spots of deviation 0.6
 * pixels, and on simulated and real stacks.
 */
final class PixelHistory {
  static final int REACH = 2;

  /** The excess must be this many deviations of the noise in one plane, and in the median. */
  private static final double OVER_NOISE = 2;

  private static final double OVER_MEDIAN_NOISE = 8;

  /** And this many times the scatter of the lasting pattern around it. */
  private static final double OVER_PATTERN = 7;

  /** The share of the excess that nearly every plane must show; rare photons are not so steady. */
  private static final double STEADY = 0.4;

  /** The rise of the nearest pixels as a share of the excess; a spot of 0.5 pixels has 0.13. */
  private static final double HIGHEST_SHOULDERS = 0.09;

  /** Among a few grey levels, a steady excess of one or two can be chance. */
  private static final double LEAST_STEPS = 2.5;

  private static final int SIDE = 2 * REACH + 1;

  private final Volume[] planes;
  private final int width;
  private final int height;

  /** In so many planes, a fifth of those beyond the fifth, a fault may be hidden. */
  private final int exceptions;

  /** For each plane, the median of the eight neighbours of the pixel in hand. */
  private final float[] levels;

  private final float[] throughPlanes;
  private final float[] around = new float[SIDE * SIDE];
  private int x;
  private int y;

  PixelHistory(Volume[] planes) {
    this.planes = planes;
    this.width = planes[0].width();
    this.height = planes[0].height();
    this.exceptions = (planes.length - 5) / 5;
    this.levels = new float[planes.length];
    this.throughPlanes = new float[planes.length];
  }

  boolean isFaulty(int column, int row) {
    x = column;
    y = row;
    for (int sign = -1; sign <= 1 && Math.min(width, height) >= SIDE; sign += 2) {
      if (alwaysStandsOut(sign)) {
        double step = findLevels();
        double excess = sign * pattern(0, 0);
        return excess > LEAST_STEPS * step
            && isSteady(sign, excess)
            && excess > noiseLimit()
            && isAlone(sign, excess);
      }
    }
    return false;
  }

  /** The pixel at that offset, or at the opposite one where the image ends. */
  private float at(int plane, int dx, int dy) {
    int column = x + dx >= 0 && x + dx < width ? x + dx : x - dx;
    int row = y + dy >= 0 && y + dy < height ? y + dy : y - dy;
    return planes[plane].values()[row * width + column];
  }

  /**
   * A quick test that rules out nearly all pixels: this one is past a neighbour along x and one
   * along y. The other may be faulty too.
   */
  private boolean alwaysStandsOut(int sign) {
    int failures = 0;
    for (int k = 0; k < planes.length && failures <= exceptions; k++) {
      float own = sign * at(k, 0, 0);
      boolean past =
          (own > sign * at(k, -1, 0) || own > sign * at(k, 1, 0))
              && (own > sign * at(k, 0, -1) || own > sign * at(k, 0, 1));
      failures += past ? 0 : 1;
    }
    return failures <= exceptions;
  }

  /** Sets the levels, and returns the smallest difference between neighbours. */
  private double findLevels() {
    double step = Double.POSITIVE_INFINITY;
    for (int k = 0; k < planes.length; k++) {
      int count = 0;
      for (int i = 0; i < 9; i++) {
        around[count] = at(k, i % 3 - 1, i / 3 - 1);
        count += i != 4 && Float.isFinite(around[count]) ? 1 : 0;
      }
      levels[k] = count < 4 ? Float.NaN : (float) Statistics.median(around, count);
      for (int i = 1; i < count; i++) {
        step = around[i] == around[0] ? step : Math.min(step, Math.abs(around[i] - around[0]));
      }
    }
    return step;
  }

  /** Reads a pixel's excess over the level of each plane that has both, and returns how many do. */
  private int readExcesses(int dx, int dy) {
    int count = 0;
    for (int k = 0; k < planes.length; k++) {
      throughPlanes[count] = at(k, dx, dy) - levels[k];
      count += Float.isFinite(throughPlanes[count]) ? 1 : 0;
    }
    return count;
  }

  /** What lasts of a pixel's excess: its median through the planes. */
  private float pattern(int dx, int dy) {
    int count = readExcesses(dx, dy);
    return count == 0 ? 0 : (float) Statistics.median(throughPlanes, count);
  }

  private boolean isSteady(int sign, double excess) {
    int failures = planes.length;
    for (int k = readExcesses(0, 0) - 1; k >= 0; k--) {
      failures -= sign * throughPlanes[k] > STEADY * excess ? 1 : 0;
    }
    return failures <= exceptions;
  }

  /** The excess that could be chance, from how the neighbours' excesses vary through the planes. */
  private double noiseLimit() {
    double squares = 0;
    int freedom = 0;
    for (int i = 0; i < 9; i++) {
      int count = i == 4 ? 0 : readExcesses(i % 3 - 1, i / 3 - 1);
      if (count > 1) {
        squares += count * Statistics.of(Arrays.copyOf(throughPlanes, count)).variance();
        freedom += count - 1;
      }
    }
    return Math.sqrt(squares / freedom)
        * Math.max(OVER_NOISE, OVER_MEDIAN_NOISE / Math.sqrt(planes.length));
  }

  private boolean isAlone(int sign, double excess) {
    float[] nearest = {pattern(-1, 0), pattern(1, 0), pattern(0, -1), pattern(0, 1)};
    double slopeX = slope(1, 0);
    double slopeY = slope(0, 1);
    int count = 0;
    for (int dy = -REACH; dy <= REACH; dy++) {
      for (int dx = -REACH; dx <= REACH; dx++) {
        if (Math.abs(dx) + Math.abs(dy) > 1) {
          around[count++] = (float) (pattern(dx, dy) - slopeX * dx - slopeY * dy);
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

  /** The pattern's slope along x (1, 0) or y (0, 1): the median over the lines of the square. */
  private double slope(int alongX, int alongY) {
    float[] rises = new float[SIDE];
    for (int line = -REACH; line <= REACH; line++) {
      int dx = line * alongY;
      int dy = line * alongX;
      rises[line + REACH] =
          pattern(dx + REACH * alongX, dy + REACH * alongY)
              - pattern(dx - REACH * alongX, dy - REACH * alongY);
    }
    return Statistics.median(rises, SIDE) / (2 * REACH);
  }
}
