package org.adaptiverestoration.deblur.lucy;

import java.util.function.Supplier;
import org.adaptiverestoration.image.Progress;
import org.adaptiverestoration.image.Restoration;

/**
 * Finds when to stop Richardson-Lucy, by randomised generalised cross-validation. A twin run sees
 * every pixel nudged up or down at random. How far its fit follows the nudges is the leverage, the
 * share of the noise that has been fitted, and the residual is corrected for it. No noise level or
 * gain enters; correlated noise raises the leverage by its power in the pass band.
 */
final class CrossValidation {
  /** The nudge of the brightest pixel, as a share of it. Others' follow the root, as noise does. */
  private static final double NUDGE = 0.003;

  private static final double MOST_LEVERAGE = 0.999;

  /**
   * A slower gain than this, per unit of leverage and of log iterations, is a plateau. The scene is
   * at its best somewhat earlier than its blurred form, which is all that the residual shows.
   */
  private static final double LEAST_GAIN = 0.3;

  /** An accelerated run overshoots at first, and its residual rises for a few iterations. */
  private static final int PATIENCE = 10;

  private final LucyModel model;
  private final LucyIteration run;
  private final LucyIteration twin;

  /** What the twin adds to each datum. */
  private final float[] nudges;

  private final double nudgeEnergy;
  private final double inPassBand;

  private double leverage;
  private double risk;
  private int best;
  private Restoration result;

  /**
   * {@code runs} makes new runs on {@code model}, all alike. {@code inPassBand} is 1 for white
   * noise.
   */
  CrossValidation(LucyModel model, Supplier<LucyIteration> runs, double inPassBand) {
    this.inPassBand = inPassBand;
    this.model = model;
    nudges = new float[model.shape().voxels()];
    nudgeEnergy = model.sumRows(this::drawNudges);
    run = runs.get();
    twin = runs.get();
  }

  /** Iterates until over a quarter more iterations have not helped, or up to {@code most}. */
  void search(int most) {
    double least = Double.POSITIVE_INFINITY;
    step();
    while (run.count() <= Math.min(most, best + best / 4 + PATIENCE)) {
      int count = run.count();
      float[] fit = run.predict();
      rate(fit);
      double plateau =
          LEAST_GAIN
              * leverage
              * (1 - leverage)
              * (1 - leverage)
              * Math.log((count + 1.0) / (best + 1));
      if (risk < least - plateau) {
        least = risk;
        best = count;
        result = run.result(fit);
      }
      correct();
      Progress.reportIteration(count, count / (count + most / 8.0));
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

  private void rate(float[] fit) {
    float[] twinFit = twin.predict();
    double squares = model.sumRows((from, at, count) -> squares(fit, from, at, count));
    double fitted = model.sumRows((from, at, count) -> fitted(fit, twinFit, from, at, count));
    leverage =
        nudgeEnergy > 0
            ? Math.max(0, Math.min(MOST_LEVERAGE, inPassBand * fitted / nudgeEnergy))
            : 0;
    // Residuals below the rounding error say nothing.
    double floor = LucyModel.LEAST_LEVEL * LucyModel.LEAST_LEVEL * (double) nudges.length;
    risk = Math.log(Math.max(squares, floor)) - 2 * Math.log(1 - leverage);
  }

  private void correct() {
    run.correct(ratios -> {});
    twin.correct(ratios -> model.sumRows((from, at, count) -> nudge(ratios, from, at, count)));
  }

  private double squares(float[] fit, int from, int at, int count) {
    double sum = 0;
    for (int i = 0; i < count; i++) {
      double residual = model.residual(from + i, fit[at + i]);
      sum += residual * residual;
    }
    return sum;
  }

  private double fitted(float[] fit, float[] twinFit, int from, int at, int count) {
    double sum = 0;
    for (int i = 0; i < count; i++) {
      sum += (double) nudges[from + i] * (twinFit[at + i] - fit[at + i]);
    }
    return sum;
  }

  private double drawNudges(int from, int at, int count) {
    double energy = 0;
    for (int i = from; i < from + count; i++) {
      float datum = model.datum(i);
      nudges[i] = (float) (sign(i) * Math.min(datum, NUDGE * Math.sqrt(datum)));
      energy += (double) nudges[i] * nudges[i];
    }
    return energy;
  }

  /** Turns each datum over its fit, less 1, into that of the nudged datum. */
  private double nudge(float[] ratios, int from, int at, int count) {
    for (int i = 0; i < count; i++) {
      if (nudges[from + i] != 0) {
        ratios[at + i] += (1 + ratios[at + i]) * nudges[from + i] / model.datum(from + i);
      }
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
