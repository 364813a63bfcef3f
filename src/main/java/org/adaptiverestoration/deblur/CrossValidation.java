package org.adaptiverestoration.deblur;

import java.util.function.Supplier;
import org.adaptiverestoration.image.Progress;
import org.adaptiverestoration.image.Restoration;
import org.adaptiverestoration.image.Volume;

/**
 * Finds when to stop Richardson-Lucy: when it best predicts a pixel that was left out. A twin run
 * gives every pixel slightly more or less weight, at random. How far the twin's fit moves with each
 * pixel's weight is the leverage, the share of the noise that has been fitted, and the residual is
 * corrected for it as in randomised generalised cross-validation. No noise level, gain or noise
 * model enters; the noise must only be independent between pixels.
 */
final class CrossValidation {
  private static final float NUDGE = 0.05f;

  /**
   * What a small leverage costs. The textbook's 2 is best for the blurred scene; the scene itself
   * is at its best somewhat earlier.
   */
  private static final double LEVERAGE_COST = 2.5;

  /** A slower gain than this, per unit of leverage and of log iterations, is a plateau. */
  private static final double LEAST_GAIN = 0.1;

  /** Smooths the data into weights that hardly depend on any one pixel's noise. */
  private static final double WEIGHT_BLUR = 2;

  /** An accelerated run overshoots at first, and its residual rises for a few iterations. */
  private static final int PATIENCE = 10;

  private final LucyModel model;
  private final LucyIteration run;
  private final LucyIteration twin;

  /** Bright pixels count most: there the iteration runs ahead, and most of its error lies. */
  private final float[] weights;

  private double leverage;
  private double risk;
  private int best;
  private Restoration result;

  /** {@code runs} makes new runs on {@code model}, all alike. */
  CrossValidation(LucyModel model, Supplier<LucyIteration> runs) {
    this.model = model;
    weights = model.smoothedSignal(WEIGHT_BLUR);
    run = runs.get();
    twin = runs.get();
  }

  /** Iterates until over a quarter more iterations have not helped, or up to {@code most}. */
  void search(int most) {
    Volume kept = new Volume(model.shape());
    double least = Double.POSITIVE_INFINITY;
    step();
    while (run.count() <= Math.min(most, best + best / 4 + PATIENCE)) {
      int count = run.count();
      rate();
      double plateau =
          LEAST_GAIN
              * leverage
              * (1 - leverage)
              * (1 - leverage)
              * Math.log((count + 1.0) / (best + 1));
      if (risk < least - plateau) {
        least = risk;
        best = count;
        result = run.result(kept);
      }
      correct();
      Progress.report(count / (count + most / 8.0));
    }
  }

  /** The best number of iterations. */
  int best() {
    return best;
  }

  /** What a run of {@link #best} iterations gives. */
  Restoration result() {
    return result;
  }

  private void step() {
    run.predict();
    twin.predict();
    correct();
  }

  private void rate() {
    float[] fit = run.predict();
    float[] twinFit = twin.predict();
    double squares = model.sumRows((from, at, count) -> squares(fit, from, at, count));
    double fitted = model.sumRows((from, at, count) -> fitted(fit, twinFit, from, at, count));
    leverage = squares > 0 ? Math.max(0, Math.min(1, fitted / squares)) : 0;
    // Residuals below the rounding error say nothing.
    double floor = LucyModel.LEAST_LEVEL * LucyModel.LEAST_LEVEL * (double) weights.length;
    risk = Math.log(Math.max(squares, floor)) + LEVERAGE_COST * 2 * (1 - Math.sqrt(1 - leverage));
  }

  private void correct() {
    run.correct(ratios -> {});
    twin.correct(ratios -> model.sumRows((from, at, count) -> nudge(ratios, from, at, count)));
  }

  private double squares(float[] fit, int from, int at, int count) {
    double sum = 0;
    for (int i = 0; i < count; i++) {
      double residual = model.residual(from + i, fit[at + i]);
      sum += weights[from + i] * residual * residual;
    }
    return sum;
  }

  private double fitted(float[] fit, float[] twinFit, int from, int at, int count) {
    double sum = 0;
    for (int i = 0; i < count; i++) {
      double residual = model.residual(from + i, fit[at + i]);
      sum += weights[from + i] * residual * sign(from + i) * (twinFit[at + i] - fit[at + i]);
    }
    return sum / NUDGE;
  }

  private static double nudge(float[] ratios, int from, int at, int count) {
    for (int i = 0; i < count; i++) {
      ratios[at + i] *= 1 + NUDGE * sign(from + i);
    }
    return 0;
  }

  /** 1 or -1, by a hash of the index. */
  private static int sign(int index) {
    long bits = (index + 1) * 0x9E3779B97F4A7C15L;
    bits = (bits ^ bits >>> 30) * 0xBF58476D1CE4E5B9L;
    bits = (bits ^ bits >>> 27) * 0x94D049BB133111EBL;
    return (int) (bits >> 63) | 1;
  }
}
