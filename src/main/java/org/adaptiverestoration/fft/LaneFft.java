package org.adaptiverestoration.fft;

/**
 * Unscaled complex transforms of many short lines at once, in place and in natural order: {@code
 * re[k][lane]} is element k of a line. It is fastest on lengths with no prime factor above 5, and
 * on a few hundred lanes. It is immutable, and works on the calling thread.
 */
public final class LaneFft {
  private final Engine engine;

  /** Exchanging each row k in turn with {@code partner[k]} sorts the engine's spectrum. */
  private final int[] partner;

  public LaneFft(int length) {
    if (length < 1) {
      throw new IllegalArgumentException("A transform of length " + length);
    }
    engine = Engine.of(length);
    partner = engine.rowsByFrequency();
    for (int k = 0; k < length; k++) {
      while (partner[k] < k) {
        partner[k] = partner[partner[k]];
      }
    }
  }

  /** Transforms the first {@code lanes} lines, with the kernel exp(-2 pi i jk / length). */
  public void forward(float[][] re, float[][] im, int lanes) {
    engine.forward(re, im, lanes);
    for (int k = 0; k < partner.length; k++) {
      exchange(re, im, k, lanes);
    }
  }

  /** Undoes {@link #forward}, but for a factor of the length. */
  public void inverse(float[][] re, float[][] im, int lanes) {
    for (int k = partner.length - 1; k >= 0; k--) {
      exchange(re, im, k, lanes);
    }
    engine.inverse(re, im, lanes);
  }

  private void exchange(float[][] re, float[][] im, int k, int lanes) {
    if (partner[k] != k) {
      exchange(re[k], re[partner[k]], lanes);
      exchange(im[k], im[partner[k]], lanes);
    }
  }

  private static void exchange(float[] a, float[] b, int lanes) {
    for (int i = 0; i < lanes; i++) {
      float held = a[i];
      a[i] = b[i];
      b[i] = held;
    }
  }
}
