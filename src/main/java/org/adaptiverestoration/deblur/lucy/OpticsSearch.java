package org.adaptiverestoration.deblur.lucy;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;

/**
 * Looks for the share of the NA and the added spherical aberration with the least misfit. Each
 * value costs a deconvolution, so it walks a coarse lattice and interpolates at the end.
 */
final class OpticsSearch {
  /** The lattice: shares of the NA, and radians RMS. */
  private static final double APERTURE_STEP = 0.05;

  private static final double ABERRATION_STEP = 0.3;
  private static final int MOST_APERTURE_STEPS = 8;
  private static final int MOST_ABERRATION_STEPS = 16;

  /** The misfit has a valley for each sign of the aberration, and often one at 0. */
  private static final int[][] STARTS = {{2, 0}, {2, 4}, {2, -4}};

  /**
   * A scene can make up for a cone that is too narrow, but not for one that is too wide, and the
   * narrower one converges sooner. So the NA is the highest that gives up only this share of the
   * gain. The least misfit itself made a real nucleus diamond-shaped in XZ.
   */
  private static final double GAIN_GIVEN_UP = 0.05;

  private final DoubleBinaryOperator misfit;
  private final Map<List<Integer>, Double> known = new HashMap<>();

  /** The best point so far: steps down from the given NA, and steps of aberration. */
  private int narrower;

  private int aberrated;

  /** {@code misfit} takes the share and the aberration, and is {@code nominal} at (1, 0). */
  OpticsSearch(DoubleBinaryOperator misfit, double nominal) {
    this.misfit = misfit;
    known.put(Arrays.asList(0, 0), nominal);
    for (int[] start : STARTS) {
      tryMove(start[0] - narrower, start[1] - aberrated);
    }
    for (int step = 2; step >= 1; step--) {
      walk(step, 0);
      boolean moved = true;
      while (moved) {
        moved = walk(0, step) && walk(step, 0);
      }
    }
  }

  /** Goes either way along a line while that helps, and says whether it did. */
  private boolean walk(int aperture, int aberration) {
    for (int way = 1; way >= -1; way -= 2) {
      int moves = 0;
      while (tryMove(way * aperture, way * aberration)) {
        moves++;
      }
      if (moves > 0) {
        return true;
      }
    }
    return false;
  }

  private boolean tryMove(int aperture, int aberration) {
    boolean better = at(narrower + aperture, aberrated + aberration) < at(narrower, aberrated);
    if (better) {
      narrower += aperture;
      aberrated += aberration;
    }
    return better;
  }

  private double at(int aperture, int aberration) {
    if (aperture < 0
        || aperture > MOST_APERTURE_STEPS
        || Math.abs(aberration) > MOST_ABERRATION_STEPS) {
      return Double.POSITIVE_INFINITY;
    }
    return known.computeIfAbsent(
        Arrays.asList(aperture, aberration),
        point -> misfit.applyAsDouble(1 - APERTURE_STEP * aperture, ABERRATION_STEP * aberration));
  }

  /** The share of the given NA. */
  double aperture() {
    double least = at(narrower, aberrated);
    double allowed = Math.sqrt(GAIN_GIVEN_UP * (at(0, 0) - least));
    double here = 0;
    for (int steps = narrower; steps > 0; steps--) {
      // The root of the rise is nearly a straight line.
      double wider = Math.sqrt(Math.max(0, at(steps - 1, aberrated) - least));
      if (wider > allowed) {
        return 1 - APERTURE_STEP * (steps - (allowed - here) / (wider - here));
      }
      here = wider;
    }
    return 1;
  }

  /** The aberration in radians RMS, at the foot of the parabola through the best three. */
  double aberration() {
    double below = at(narrower, aberrated - 1);
    double above = at(narrower, aberrated + 1);
    double bend = below + above - 2 * at(narrower, aberrated);
    double between = bend > 0 && Double.isFinite(bend) ? (below - above) / (2 * bend) : 0;
    return ABERRATION_STEP * (aberrated + Math.max(-0.5, Math.min(0.5, between)));
  }
}
