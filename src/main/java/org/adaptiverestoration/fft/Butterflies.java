package org.adaptiverestoration.fft;

/**
 * The kernels of {@link ButterflyEngine}, each on the first n lanes of its rows. HotSpot vectorises
 * a loop only if it is small and indexes every array by the plain counter, so a butterfly is cut
 * into several loops: merging them makes it several times slower.
 */
final class Butterflies {
  private static final float SIN_60 = (float) StrictMath.sin(Math.PI / 3);
  private static final float COS_72 = (float) StrictMath.cos(0.4 * Math.PI);
  private static final float SIN_72 = (float) StrictMath.sin(0.4 * Math.PI);
  private static final float COS_144 = (float) StrictMath.cos(0.8 * Math.PI);
  private static final float SIN_144 = (float) StrictMath.sin(0.8 * Math.PI);

  private Butterflies() {}

  /** Multiplies by c + is. */
  static void turn(float[] re, float[] im, float c, float s, int n) {
    for (int i = 0; i < n; i++) {
      float r = re[i];
      float m = im[i];
      re[i] = r * c - m * s;
      im[i] = r * s + m * c;
    }
  }

  /** Makes a + b and (a - b)(c + is). */
  static void split2(float[] ar, float[] ai, float[] br, float[] bi, float c, float s, int n) {
    for (int i = 0; i < n; i++) {
      float sr = ar[i] + br[i];
      float si = ai[i] + bi[i];
      float dr = ar[i] - br[i];
      float di = ai[i] - bi[i];
      ar[i] = sr;
      ai[i] = si;
      br[i] = dr * c - di * s;
      bi[i] = dr * s + di * c;
    }
  }

  /** The adjoint of {@link #split2}. */
  static void merge2(float[] ar, float[] ai, float[] br, float[] bi, float c, float s, int n) {
    for (int i = 0; i < n; i++) {
      float tr = br[i] * c + bi[i] * s;
      float ti = bi[i] * c - br[i] * s;
      float r = ar[i];
      float m = ai[i];
      ar[i] = r + tr;
      ai[i] = m + ti;
      br[i] = r - tr;
      bi[i] = m - ti;
    }
  }

  /**
   * The real transform of the rows {@code first + q * gap}, for a radix of 3, 4 or 5. It leaves the
   * cosine sum of frequency q in place q, and the sine sum in place {@code radix - q}.
   */
  static void fold(float[][] rows, int radix, int first, int gap, int n) {
    float[] a = rows[first];
    float[] b = rows[first + gap];
    float[] c = rows[first + 2 * gap];
    if (radix == 3) {
      fold3(a, b, c, n);
    } else if (radix == 4) {
      fold4(a, b, c, rows[first + 3 * gap], n);
    } else {
      fold5(a, b, c, rows[first + 3 * gap], rows[first + 4 * gap], n);
    }
  }

  /** The transpose of {@link #fold}. */
  static void unfold(float[][] rows, int radix, int first, int gap, int n) {
    float[] a = rows[first];
    float[] b = rows[first + gap];
    float[] c = rows[first + 2 * gap];
    if (radix == 3) {
      unfold3(a, b, c, n);
    } else if (radix == 4) {
      unfold4(a, b, c, rows[first + 3 * gap], n);
    } else {
      unfold5(a, b, c, rows[first + 3 * gap], rows[first + 4 * gap], n);
    }
  }

  private static void fold3(float[] a, float[] b, float[] c, int n) {
    for (int i = 0; i < n; i++) {
      float first = a[i];
      float sum = b[i] + c[i];
      float difference = b[i] - c[i];
      a[i] = first + sum;
      b[i] = first - 0.5f * sum;
      c[i] = SIN_60 * difference;
    }
  }

  private static void unfold3(float[] a, float[] b, float[] c, int n) {
    for (int i = 0; i < n; i++) {
      float total = a[i] + b[i];
      float even = a[i] - 0.5f * b[i];
      float odd = SIN_60 * c[i];
      a[i] = total;
      b[i] = even + odd;
      c[i] = even - odd;
    }
  }

  private static void fold4(float[] a, float[] b, float[] c, float[] d, int n) {
    for (int i = 0; i < n; i++) {
      float evenSum = a[i] + c[i];
      float oddSum = b[i] + d[i];
      float evenDifference = a[i] - c[i];
      float oddDifference = b[i] - d[i];
      a[i] = evenSum + oddSum;
      b[i] = evenDifference;
      c[i] = evenSum - oddSum;
      d[i] = oddDifference;
    }
  }

  private static void unfold4(float[] a, float[] b, float[] c, float[] d, int n) {
    for (int i = 0; i < n; i++) {
      float even = a[i] + c[i];
      float odd = a[i] - c[i];
      float cosine = b[i];
      float sine = d[i];
      a[i] = even + cosine;
      b[i] = odd + sine;
      c[i] = even - cosine;
      d[i] = odd - sine;
    }
  }

  private static void fold5(float[] a, float[] b, float[] c, float[] d, float[] e, int n) {
    for (int i = 0; i < n; i++) {
      float first = a[i];
      float outerSum = b[i] + e[i];
      float innerSum = c[i] + d[i];
      float outerDifference = b[i] - e[i];
      float innerDifference = c[i] - d[i];
      a[i] = first + outerSum + innerSum;
      b[i] = first + COS_72 * outerSum + COS_144 * innerSum;
      c[i] = first + COS_144 * outerSum + COS_72 * innerSum;
      d[i] = SIN_144 * outerDifference - SIN_72 * innerDifference;
      e[i] = SIN_72 * outerDifference + SIN_144 * innerDifference;
    }
  }

  private static void unfold5(float[] a, float[] b, float[] c, float[] d, float[] e, int n) {
    for (int i = 0; i < n; i++) {
      float total = a[i] + b[i] + c[i];
      float outerEven = a[i] + COS_72 * b[i] + COS_144 * c[i];
      float innerEven = a[i] + COS_144 * b[i] + COS_72 * c[i];
      float outerOdd = SIN_72 * e[i] + SIN_144 * d[i];
      float innerOdd = SIN_144 * e[i] - SIN_72 * d[i];
      a[i] = total;
      b[i] = outerEven + outerOdd;
      c[i] = innerEven + innerOdd;
      d[i] = innerEven - innerOdd;
      e[i] = outerEven - outerOdd;
    }
  }
}
