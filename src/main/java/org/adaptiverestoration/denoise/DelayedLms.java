package org.adaptiverestoration.denoise;

import org.adaptiverestoration.image.Borders;
import org.adaptiverestoration.image.Progress;
import org.adaptiverestoration.image.Volume;

/**
 * The LMS filter as printed, eqs. 3.2 to 3.6: causal 3x3 weights learn to reproduce the pixel one
 * up and one to the left. That pixel is among their inputs, so they tend towards a plain shift.
 */
final class DelayedLms {
  private static final int SIDE = 3;
  private static final int WARM_UP_ROWS = 10;

  /** Ten rows of the thesis's 512 pixels; narrower images repeat theirs to learn as much. */
  private static final int WARM_UP_PIXELS = 5120;

  private final Volume padded;
  private final double mu;
  private final double[] weights = new double[SIDE * SIDE];
  private final double[] inputs = new double[SIDE * SIDE];

  private DelayedLms(Volume plane, double mu) {
    this.padded = Borders.mirrored(plane, SIDE - 1, SIDE - 1);
    this.mu = mu;
  }

  static Volume apply(Volume plane, double mu) {
    DelayedLms filter = new DelayedLms(plane, mu);
    Volume result = new Volume(plane.shape());
    int rows = Math.min(WARM_UP_ROWS, plane.height());
    for (long seen = 0; seen < WARM_UP_PIXELS; seen += (long) rows * plane.width()) {
      filter.scan(rows, result);
    }
    filter.scan(plane.height(), result);
    return result;
  }

  private void scan(int rows, Volume result) {
    for (int y = 0; y < rows; y++) {
      Progress.checkCancelled();
      for (int x = 0; x < result.width(); x++) {
        result.set(x, y, 0, estimateAndLearn(x + SIDE - 1, y + SIDE - 1));
      }
    }
  }

  private double estimateAndLearn(int x, int y) {
    double estimate = 0;
    double energy = 0;
    for (int k = 0; k < inputs.length; k++) {
      inputs[k] = padded.get(x - k % SIDE, y - k / SIDE, 0);
      estimate += weights[k] * inputs[k];
      energy += inputs[k] * inputs[k];
    }
    // A longer step than 1 / energy would overshoot, and diverge on a bright spot.
    double change = Math.min(2 * mu, 1 / energy) * (padded.get(x - 1, y - 1, 0) - estimate);
    for (int k = 0; k < inputs.length; k++) {
      weights[k] += change * inputs[k];
    }
    return estimate;
  }
}
