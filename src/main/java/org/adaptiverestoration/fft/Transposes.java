package org.adaptiverestoration.fft;

/**
 * Moves a block between {@code small[first + k][i]} and {@code large[offset + i][k]}, for every i
 * below {@code count} and every k of a large row. The large rows are cold, so they are run through
 * in order, several at a time.
 */
final class Transposes {
  private static final int GROUP = 8;

  private Transposes() {}

  static void toLarge(float[][] small, int first, float[][] large, int offset, int count) {
    int i = 0;
    for (; i + GROUP <= count; i += GROUP) {
      groupToLarge(small, first, i, large, offset + i);
    }
    for (; i < count; i++) {
      float[] row = large[offset + i];
      for (int k = 0; k < row.length; k++) {
        row[k] = small[first + k][i];
      }
    }
  }

  static void toSmall(float[][] small, int first, float[][] large, int offset, int count) {
    int i = 0;
    for (; i + GROUP <= count; i += GROUP) {
      groupToSmall(small, first, i, large, offset + i);
    }
    for (; i < count; i++) {
      float[] row = large[offset + i];
      for (int k = 0; k < row.length; k++) {
        small[first + k][i] = row[k];
      }
    }
  }

  private static void groupToLarge(float[][] small, int first, int i, float[][] large, int at) {
    float[] a = large[at];
    float[] b = large[at + 1];
    float[] c = large[at + 2];
    float[] d = large[at + 3];
    float[] e = large[at + 4];
    float[] f = large[at + 5];
    float[] g = large[at + 6];
    float[] h = large[at + 7];
    for (int k = 0; k < a.length; k++) {
      float[] row = small[first + k];
      h[k] = row[i + 7];
      a[k] = row[i];
      b[k] = row[i + 1];
      c[k] = row[i + 2];
      d[k] = row[i + 3];
      e[k] = row[i + 4];
      f[k] = row[i + 5];
      g[k] = row[i + 6];
    }
  }

  private static void groupToSmall(float[][] small, int first, int i, float[][] large, int at) {
    float[] a = large[at];
    float[] b = large[at + 1];
    float[] c = large[at + 2];
    float[] d = large[at + 3];
    float[] e = large[at + 4];
    float[] f = large[at + 5];
    float[] g = large[at + 6];
    float[] h = large[at + 7];
    for (int k = 0; k < a.length; k++) {
      float[] row = small[first + k];
      row[i + 7] = h[k];
      row[i] = a[k];
      row[i + 1] = b[k];
      row[i + 2] = c[k];
      row[i + 3] = d[k];
      row[i + 4] = e[k];
      row[i + 5] = f[k];
      row[i + 6] = g[k];
    }
  }
}
