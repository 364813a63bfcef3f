package org.adaptiverestoration.psf;

import java.util.Optional;
import java.util.function.UnaryOperator;
import org.adaptiverestoration.image.Progress;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.fitting.leastsquares.LeastSquaresBuilder;
import org.apache.commons.math3.fitting.leastsquares.LeastSquaresOptimizer;
import org.apache.commons.math3.fitting.leastsquares.LevenbergMarquardtOptimizer;

/**
 * Fits a model whose parameters are all of about unit size, by Levenberg and Marquardt's method.
 */
public final class LeastSquares {
  private static final double STEP = 1e-6;
  private static final int MOST_EVALUATIONS = 200;

  private final double[] parameters;
  private final double meanSquare;

  private LeastSquares(double[] parameters, double meanSquare) {
    this.parameters = parameters;
    this.meanSquare = meanSquare;
  }

  /** The fit of {@code model}, from parameters to predictions; empty if it does not settle. */
  public static Optional<LeastSquares> fit(
      UnaryOperator<double[]> model, double[] start, double[] observed) {
    if (observed.length <= start.length) {
      return Optional.empty();
    }
    try {
      LeastSquaresOptimizer.Optimum optimum =
          new LevenbergMarquardtOptimizer()
              .withCostRelativeTolerance(1e-7)
              .withParameterRelativeTolerance(1e-6)
              .optimize(
                  new LeastSquaresBuilder()
                      .model(model::apply, at -> jacobian(model, at))
                      .start(start)
                      .target(observed)
                      .lazyEvaluation(true)
                      .maxEvaluations(MOST_EVALUATIONS)
                      .maxIterations(MOST_EVALUATIONS)
                      .build());
      double[] found = optimum.getPoint().toArray();
      return Optional.of(new LeastSquares(found, Math.pow(optimum.getRMS(), 2)))
          .filter(fit -> Double.isFinite(fit.meanSquare));
    } catch (MathIllegalStateException e) {
      return Optional.empty();
    }
  }

  private static double[][] jacobian(UnaryOperator<double[]> model, double[] at) {
    Progress.checkCancelled();
    double[] here = model.apply(at);
    double[][] slopes = new double[here.length][at.length];
    for (int p = 0; p < at.length; p++) {
      double[] moved = at.clone();
      moved[p] += STEP;
      double[] there = model.apply(moved);
      for (int i = 0; i < here.length; i++) {
        slopes[i][p] = (there[i] - here[i]) / STEP;
      }
    }
    return slopes;
  }

  public double parameter(int index) {
    return parameters[index];
  }

  /** The mean squared residual. */
  public double meanSquare() {
    return meanSquare;
  }
}
