package org.adaptiverestoration.nonlocal;

import java.util.Arrays;

/** A symmetric matrix in each of many lanes. */
final class LaneMatrix {
  private final int size;

  /** The cells on either side of the diagonal share their arrays. */
  private final float[][][] rows;

  /** An upper triangle: the transposed inverse of Cholesky's factor. */
  private final float[][][] inverseFactor;

  private int lanes;

  LaneMatrix(int size, int capacity) {
    this.size = size;
    rows = new float[size][size][];
    inverseFactor = new float[size][size][];
    for (int j = 0; j < size; j++) {
      for (int k = 0; k <= j; k++) {
        rows[j][k] = new float[capacity];
        rows[k][j] = rows[j][k];
      }
    }
    for (int k = 0; k < size; k++) {
      for (int j = k; j < size; j++) {
        inverseFactor[k][j] = new float[capacity];
      }
    }
  }

  /** Starts anew, with zeros in so many lanes. */
  void clear(int used) {
    lanes = used;
    for (int j = 0; j < size; j++) {
      for (int k = 0; k <= j; k++) {
        Arrays.fill(rows[j][k], 0, lanes, 0);
      }
    }
  }

  /** Row {@code j}, which is also column {@code j}; the arrays are shared. */
  float[][] row(int j) {
    return rows[j];
  }

  /** Takes off the products of the {@code columns}, of which the first {@code length} count. */
  void subtractGram(float[][][] columns, int length) {
    for (int j = 0; j < size; j++) {
      for (int k = 0; k <= j; k++) {
        Kernels.subtractDot(columns[j], columns[k], 0, length, rows[j][k], lanes);
      }
    }
  }

  void negate() {
    for (int j = 0; j < size; j++) {
      for (int k = 0; k <= j; k++) {
        Kernels.negate(rows[j][k], lanes);
      }
    }
  }

  /**
   * Replaces a positive definite matrix by its inverse times minus {@code factor}.
   *
   * @param least a bound under the eigenvalues, above 0, which holds where rounding would not
   */
  void invertNegated(float[] factor, float[] least) {
    factorise(least);
    invertFactor();
    for (int j = 0; j < size; j++) {
      for (int k = 0; k <= j; k++) {
        Arrays.fill(rows[j][k], 0, lanes, 0);
        Kernels.subtractDot(inverseFactor[j], inverseFactor[k], j, size, rows[j][k], lanes);
        Kernels.multiply(rows[j][k], factor, lanes);
      }
    }
  }

  /** Leaves Cholesky's factor below the diagonal, and the inverse of its diagonal apart. */
  private void factorise(float[] least) {
    for (int j = 0; j < size; j++) {
      for (int k = 0; k < j; k++) {
        Kernels.subtractDot(rows[j], rows[k], 0, k, rows[j][k], lanes);
        Kernels.multiply(rows[j][k], inverseFactor[k][k], lanes);
      }
      Kernels.subtractDot(rows[j], rows[j], 0, j, rows[j][j], lanes);
      inverseRoot(rows[j][j], least, inverseFactor[j][j]);
    }
  }

  private void inverseRoot(float[] values, float[] least, float[] out) {
    for (int i = 0; i < lanes; i++) {
      out[i] = 1 / (float) Math.sqrt(Math.max(values[i], least[i]));
    }
  }

  private void invertFactor() {
    for (int k = 0; k < size; k++) {
      for (int j = k + 1; j < size; j++) {
        float[] cell = inverseFactor[k][j];
        Arrays.fill(cell, 0, lanes, 0);
        Kernels.subtractDot(rows[j], inverseFactor[k], k, j, cell, lanes);
        Kernels.multiply(cell, inverseFactor[j][j], lanes);
      }
    }
  }
}
