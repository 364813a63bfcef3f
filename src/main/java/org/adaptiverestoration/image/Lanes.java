package org.adaptiverestoration.image;

/**
 * Arithmetic on whole arrays of one length. HotSpot vectorises a loop only if it is small and
 * indexes every array by the plain counter, so neighbours are reached through {@link #shift}, and
 * sums are written as differences, whose terms the compiler cannot swap.
 */
public final class Lanes {
  private Lanes() {}

  /** out[i] = in[i + offset]. Where that is outside the array, out stays as it is. */
  public static void shift(float[] out, float[] in, int offset) {
    System.arraycopy(
        in, Math.max(0, offset), out, Math.max(0, -offset), in.length - Math.abs(offset));
  }

  /** out = a - b. */
  public static void subtract(float[] out, float[] a, float[] b) {
    for (int i = 0; i < out.length; i++) {
      out[i] = a[i] - b[i];
    }
  }

  /** out = factor * a * b. */
  public static void multiply(float[] out, float factor, float[] a, float[] b) {
    for (int i = 0; i < out.length; i++) {
      out[i] = factor * a[i] * b[i];
    }
  }

  /** out += factor * a. */
  public static void add(float[] out, float factor, float[] a) {
    float negated = -factor;
    for (int i = 0; i < out.length; i++) {
      out[i] -= negated * a[i];
    }
  }

  /** out += p * a + q * b. */
  public static void add(float[] out, float p, float[] a, float q, float[] b) {
    float minusP = -p;
    float minusQ = -q;
    for (int i = 0; i < out.length; i++) {
      out[i] = out[i] - minusP * a[i] - minusQ * b[i];
    }
  }

  /** out += p * a * a + q * b * b. */
  public static void addSquares(float[] out, float p, float[] a, float q, float[] b) {
    float minusP = -p;
    float minusQ = -q;
    for (int i = 0; i < out.length; i++) {
      out[i] = out[i] - minusP * a[i] * a[i] - minusQ * b[i] * b[i];
    }
  }
}
