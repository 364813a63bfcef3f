package org.adaptiverestoration.deblur;

import org.adaptiverestoration.fft.Spectrum;

/** Levinson's recursion for Hermitian, positive definite Toeplitz systems of one size. */
final class ToeplitzSolver {
  private final int size;
  private final double[] columnRe;
  private final double[] columnIm;

  /** The predictor: the system turns it into a multiple of the first unit vector. */
  private final double[] predictorRe;

  private final double[] predictorIm;
  private final double[] solutionRe;
  private final double[] solutionIm;

  ToeplitzSolver(int size) {
    this.size = size;
    this.columnRe = new double[size];
    this.columnIm = new double[size];
    this.predictorRe = new double[size];
    this.predictorIm = new double[size];
    this.solutionRe = new double[size];
    this.solutionIm = new double[size];
  }

  /**
   * Replaces the right-hand side {@code values} by the solution. Element i of the matrix's first
   * column, and of the vectors, is at {@code bin} of spectrum i; {@code ridge} adds to the
   * diagonal.
   */
  void solve(Spectrum[] column, double ridge, Spectrum[] values, int bin) {
    for (int i = 0; i < size; i++) {
      columnRe[i] = column[i].re()[bin];
      columnIm[i] = column[i].im()[bin];
      predictorRe[i] = i == 0 ? 1 : 0;
      predictorIm[i] = 0;
      solutionRe[i] = 0;
      solutionIm[i] = 0;
    }
    double error = columnRe[0] + ridge;
    for (int n = 0; n < size && error > 0; n++) {
      error = n == 0 ? error : extendPredictor(n, error);
      if (error > 0) {
        extendSolution(n, values[n].re()[bin], values[n].im()[bin], error);
      }
    }
    for (int i = 0; i < size; i++) {
      values[i].re()[bin] = (float) solutionRe[i];
      values[i].im()[bin] = (float) solutionIm[i];
    }
  }

  /** Returns the new prediction error. */
  private double extendPredictor(int n, double error) {
    double re = 0;
    double im = 0;
    for (int i = 0; i < n; i++) {
      re -= columnRe[n - i] * predictorRe[i] - columnIm[n - i] * predictorIm[i];
      im -= columnRe[n - i] * predictorIm[i] + columnIm[n - i] * predictorRe[i];
    }
    re /= error;
    im /= error;
    for (int i = 0, j = n; i <= j; i++, j--) {
      double lowRe = predictorRe[i];
      double lowIm = predictorIm[i];
      double highRe = predictorRe[j];
      double highIm = predictorIm[j];
      predictorRe[i] = lowRe + re * highRe + im * highIm;
      predictorIm[i] = lowIm + im * highRe - re * highIm;
      predictorRe[j] = highRe + re * lowRe + im * lowIm;
      predictorIm[j] = highIm + im * lowRe - re * lowIm;
    }
    return error * (1 - re * re - im * im);
  }

  private void extendSolution(int n, double wantedRe, double wantedIm, double error) {
    double re = wantedRe;
    double im = wantedIm;
    for (int i = 0; i < n; i++) {
      re -= columnRe[n - i] * solutionRe[i] - columnIm[n - i] * solutionIm[i];
      im -= columnRe[n - i] * solutionIm[i] + columnIm[n - i] * solutionRe[i];
    }
    re /= error;
    im /= error;
    for (int i = 0; i <= n; i++) {
      solutionRe[i] += re * predictorRe[n - i] + im * predictorIm[n - i];
      solutionIm[i] += im * predictorRe[n - i] - re * predictorIm[n - i];
    }
  }
}
