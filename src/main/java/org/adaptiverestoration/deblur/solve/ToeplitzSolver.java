package org.adaptiverestoration.deblur.solve;

import java.util.Arrays;

/**
 * Levinson's recursion for many Hermitian, positive definite Toeplitz systems of one size. Element
 * i of each vector is an array with a lane for each system, so that every loop is vectorised.
 */
final class ToeplitzSolver {
  static final int LANES = 64;

  /** The matrices' first columns, which the caller fills. */
  final Vectors column;

  /** The right-hand sides, which the caller fills and {@link #solve} replaces by the solutions. */
  final Vectors values;

  /** The system turns the predictor into a multiple of the first unit vector: its error. */
  private final Vectors predictor;

  private final double[] error = new double[LANES];
  private final double[] re = new double[LANES];
  private final double[] im = new double[LANES];
  private final double[] heldRe = new double[LANES];
  private final double[] heldIm = new double[LANES];

  /** Complex vectors, indexed by element and lane. */
  static final class Vectors {
    final double[][] re;
    final double[][] im;

    private Vectors(int size) {
      re = new double[size][LANES];
      im = new double[size][LANES];
    }
  }

  ToeplitzSolver(int size) {
    column = new Vectors(size);
    values = new Vectors(size);
    predictor = new Vectors(size);
  }

  /** A system that rounding has made indefinite keeps the solution of its definite part. */
  void solve() {
    System.arraycopy(column.re[0], 0, error, 0, LANES);
    for (int n = 0; n < column.re.length; n++) {
      Arrays.fill(predictor.re[n], n == 0 ? 1 : 0);
      Arrays.fill(predictor.im[n], 0);
      if (n > 0) {
        extendPredictor(n);
      }
      misfit(values, n);
      Arrays.fill(values.re[n], 0);
      Arrays.fill(values.im[n], 0);
      for (int i = 0; i <= n; i++) {
        addMirrored(predictor.re[n - i], predictor.im[n - i], values.re[i], values.im[i]);
      }
    }
  }

  private void extendPredictor(int n) {
    misfit(predictor, n);
    for (int i = 0, j = n; i <= j; i++, j--) {
      System.arraycopy(predictor.re[i], 0, heldRe, 0, LANES);
      System.arraycopy(predictor.im[i], 0, heldIm, 0, LANES);
      if (i < j) {
        addMirrored(predictor.re[j], predictor.im[j], predictor.re[i], predictor.im[i]);
      }
      addMirrored(heldRe, heldIm, predictor.re[j], predictor.im[j]);
    }
    for (int lane = 0; lane < LANES; lane++) {
      error[lane] *= 1 - re[lane] * re[lane] - im[lane] * im[lane];
    }
  }

  /** Sets the factor to what row n lacks of element n of {@code vector}, over the error. */
  private void misfit(Vectors vector, int n) {
    System.arraycopy(vector.re[n], 0, re, 0, LANES);
    System.arraycopy(vector.im[n], 0, im, 0, LANES);
    for (int i = 0; i < n; i++) {
      subtractProducts(re, column.re[n - i], vector.re[i], column.im[n - i], vector.im[i], -1);
      subtractProducts(im, column.re[n - i], vector.im[i], column.im[n - i], vector.re[i], 1);
    }
    for (int lane = 0; lane < LANES; lane++) {
      double inverse = error[lane] > 0 ? 1 / error[lane] : 0;
      re[lane] *= inverse;
      im[lane] *= inverse;
    }
  }

  /** Adds the factor times the conjugate of one element to another. */
  private void addMirrored(double[] fromRe, double[] fromIm, double[] toRe, double[] toIm) {
    addProducts(toRe, re, fromRe, im, fromIm, 1);
    addProducts(toIm, im, fromRe, re, fromIm, -1);
  }

  private static void addProducts(
      double[] sum, double[] a, double[] b, double[] c, double[] d, double sign) {
    for (int lane = 0; lane < sum.length; lane++) {
      sum[lane] += a[lane] * b[lane] + sign * c[lane] * d[lane];
    }
  }

  private static void subtractProducts(
      double[] sum, double[] a, double[] b, double[] c, double[] d, double sign) {
    for (int lane = 0; lane < sum.length; lane++) {
      sum[lane] -= a[lane] * b[lane] + sign * c[lane] * d[lane];
    }
  }
}
