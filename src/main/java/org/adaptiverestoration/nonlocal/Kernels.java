package org.adaptiverestoration.nonlocal;

/**
 * The inner loops of the group filter. A number of the algorithm is an array here, with one lane
 * for each of many groups. The loops keep to the rules of {@code fft.Step}, which is why they
 * subtract where one would add.
 */
final class Kernels {
  private Kernels() {}

  /** Takes the sum of {@code a[p] * b[p]}, for p in a range, off {@code out}. */
  static void subtractDot(float[][] a, float[][] b, int from, int to, float[] out, int lanes) {
    int p = from;
    for (; p + 3 <= to; p += 3) {
      subtractThreeProducts(a, b, p, out, lanes);
    }
    for (; p < to; p++) {
      subtractProduct(a[p], b[p], out, lanes);
    }
  }

  /** A loop of four products is too large to be vectorised, and five times slower. */
  private static void subtractThreeProducts(
      float[][] a, float[][] b, int p, float[] out, int lanes) {
    float[] a0 = a[p];
    float[] a1 = a[p + 1];
    float[] a2 = a[p + 2];
    float[] b0 = b[p];
    float[] b1 = b[p + 1];
    float[] b2 = b[p + 2];
    for (int i = 0; i < lanes; i++) {
      out[i] = out[i] - a0[i] * b0[i] - a1[i] * b1[i] - a2[i] * b2[i];
    }
  }

  private static void subtractProduct(float[] a, float[] b, float[] out, int lanes) {
    for (int i = 0; i < lanes; i++) {
      out[i] -= a[i] * b[i];
    }
  }

  /** Takes the sum of {@code (a[p] - b[first + p])^2}, for p below {@code count}, off out. */
  static void subtractSquaredDistance(
      float[][] a, float[][] b, int first, int count, float[] out, int lanes) {
    int p = 0;
    for (; p + 2 <= count; p += 2) {
      subtractTwoSquares(a[p], b[first + p], a[p + 1], b[first + p + 1], out, lanes);
    }
    if (p < count) {
      subtractTwoSquares(a[p], b[first + p], a[p], a[p], out, lanes);
    }
  }

  private static void subtractTwoSquares(
      float[] a0, float[] b0, float[] a1, float[] b1, float[] out, int lanes) {
    for (int i = 0; i < lanes; i++) {
      float first = a0[i] - b0[i];
      float second = a1[i] - b1[i];
      out[i] = out[i] - first * first - second * second;
    }
  }

  static void add(float[] amounts, float[] out, int lanes) {
    for (int i = 0; i < lanes; i++) {
      out[i] -= -amounts[i];
    }
  }

  static void multiply(float[] values, float[] factors, int lanes) {
    for (int i = 0; i < lanes; i++) {
      values[i] *= factors[i];
    }
  }

  static void negate(float[] values, int lanes) {
    for (int i = 0; i < lanes; i++) {
      values[i] = -values[i];
    }
  }
}
