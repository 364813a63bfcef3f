package org.adaptiverestoration.correct;

import org.adaptiverestoration.image.Box;
import org.adaptiverestoration.image.Shape;
import org.adaptiverestoration.image.Volume;

/**
 * Areas of zeros of any outline, and the evidence on whether they were measured. Light that fades
 * into a real black passes through low values and scattered zeros. Where a program filled in zeros,
 * the image stops at its full brightness.
 */
final class ZeroRuns {
  /** The shortest run that makes an area; scattered zeros, even every fourth pixel, make none. */
  static final int LENGTH = 16;

  /** The number of pixels beyond an area's edge that are looked at; under {@link #LENGTH}. */
  private static final int PROBE = 8;

  /**
   * The share of the light further in that the second pixel of a cut has; interpolation may have
   * dimmed the first. Edges under a Gaussian blur of 1 pixel stay below it.
   */
  private static final double FULL_BRIGHTNESS = 0.9;

  /** Along a cut, noise and texture leave half of the probes or more abrupt; chance, a tenth. */
  private static final double ABRUPT_SHARE = 1.0 / 3;

  private static final double LEAST_DIMMING = 0.02;
  private static final double STANDARD_ERRORS = 4;
  private static final int[][] DIRECTIONS = {{1, 0}, {-1, 0}, {0, 1}, {0, -1}};

  private final double[] probe = new double[PROBE];
  private long pixels;
  private long probes;
  private long abrupt;
  private long lit;
  private double dimming;
  private double squaredDimming;

  /**
   * The zeros of a plane read from {@code window} that lie in a long run along x or y, or in a
   * shorter one that touches the image's edge: the tips of the corners that a rotation leaves.
   */
  static boolean[] areas(Volume plane, Box window, Shape image) {
    return runs(
        plane,
        (axis, start, end) ->
            window.start(axis) + start == 0 || window.start(axis) + end == image.size(axis));
  }

  /** Which short runs count as well. */
  private interface Exemption {
    boolean holds(int axis, int start, int end);
  }

  private static boolean[] runs(Volume plane, Exemption exemption) {
    float[] values = plane.values();
    boolean[] marked = new boolean[values.length];
    Shape shape = plane.shape();
    for (int i = 0; i < values.length; i++) {
      for (int axis = 0; axis < 2 && values[i] == 0; axis++) {
        int stride = shape.stride(axis);
        int start = i / stride % shape.size(axis);
        if (start > 0 && values[i - stride] == 0) {
          continue;
        }
        int length = 1;
        while (start + length < shape.size(axis) && values[i + length * stride] == 0) {
          length++;
        }
        if (length >= LENGTH || exemption.holds(axis, start, start + length)) {
          for (int k = 0; k < length; k++) {
            marked[i + k * stride] = true;
          }
        }
      }
    }
    return marked;
  }

  /**
   * Weighs the edges of the areas in the part {@code strip} of a plane read from {@code window}.
   */
  void add(Volume plane, Box window, Box strip, Shape image) {
    Box core = strip.relativeTo(window);
    boolean[] withTips = areas(plane, window, image);
    // A few measured zeros at the image's edge must not count as evidence.
    boolean[] areas = runs(plane, (axis, start, end) -> false);
    for (int y = core.start(1); y < core.end(1); y++) {
      for (int x = core.start(0); x < core.end(0); x++) {
        pixels += withTips[plane.shape().index(x, y, 0)] ? 1 : 0;
        if (areas[plane.shape().index(x, y, 0)]) {
          for (int[] direction : DIRECTIONS) {
            if (readProbe(plane, x, y, direction)) {
              weighProbe();
            }
          }
        }
      }
    }
  }

  /** Whether there is an edge in that direction, with enough measured pixels beyond it. */
  private boolean readProbe(Volume plane, int x, int y, int[] direction) {
    int lastX = x + PROBE * direction[0];
    int lastY = y + PROBE * direction[1];
    if (lastX < 0 || lastY < 0 || lastX >= plane.width() || lastY >= plane.height()) {
      return false;
    }
    for (int k = 0; k < PROBE; k++) {
      probe[k] = Math.abs(plane.get(x + (k + 1) * direction[0], y + (k + 1) * direction[1], 0));
      if (probe[0] == 0 || !Double.isFinite(probe[k])) {
        return false;
      }
    }
    return true;
  }

  private void weighProbe() {
    probes++;
    int zeros = 0;
    for (double value : probe) {
      zeros += value == 0 ? 1 : 0;
    }
    if (zeros <= 1 && startsAbruptly(probe, FULL_BRIGHTNESS)) {
      abrupt++;
    }
    if (zeros == 0) {
      // Against the slope further in, and over all probes: the abrupt ones have a bright second
      // pixel.
      double dimmed = 3 * (2 * probe[1] - probe[2] - probe[0]) / (probe[0] + probe[1] + probe[2]);
      lit++;
      dimming += dimmed;
      squaredDimming += dimmed * dimmed;
    }
  }

  /**
   * Whether the second of five or more brightnesses, which lead away from the zeros, has {@code
   * share} of the mean of the next three. Equal values are a drawing's, whose black is meant.
   */
  static boolean startsAbruptly(double[] light, double share) {
    boolean drawn = light[1] == light[2] && light[2] == light[3] && light[3] == light[4];
    return !drawn && light[1] >= share * (light[2] + light[3] + light[4]) / 3;
  }

  /** Whether the areas seen so far were filled in rather than measured. */
  boolean areEmpty() {
    return abrupt >= LENGTH && abrupt >= ABRUPT_SHARE * probes;
  }

  /** Whether interpolation has mixed the zeros into the pixels beside them. */
  boolean areFeathered() {
    return dimming > LEAST_DIMMING * lit && dimming > STANDARD_ERRORS * Math.sqrt(squaredDimming);
  }

  /** The number of pixels in the areas. */
  long pixels() {
    return pixels;
  }
}
