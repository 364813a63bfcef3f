package org.adaptiverestoration.fft;

/**
 * Lengths whose prime factors are 2, 3 and 5, by butterflies on whole rows, which the JIT compiler
 * vectorises. The forward transform decimates in frequency and leaves the spectrum in
 * digit-reversed order; the inverse is its adjoint, so nothing is ever reordered. Both go depth
 * first, so that all but the outer stages run in the cache.
 */
final class ButterflyEngine extends Engine {
  private final int length;
  private final float[] cos;
  private final float[] sin;

  ButterflyEngine(int length) {
    this.length = length;
    cos = new float[length];
    sin = new float[length];
    for (int k = 0; k < length; k++) {
      cos[k] = (float) StrictMath.cos(2 * Math.PI * k / length);
      sin[k] = (float) -StrictMath.sin(2 * Math.PI * k / length);
    }
  }

  static boolean handles(int length) {
    int rest = length;
    while (rest > 1 && rest % radix(rest) == 0) {
      rest /= radix(rest);
    }
    return rest == 1;
  }

  /** The radix of the outermost stage of a transform of {@code size}. */
  private static int radix(int size) {
    return size % 5 == 0
        ? 5
        : size % 3 == 0 ? 3 : Integer.numberOfTrailingZeros(size) % 2 == 1 ? 2 : 4;
  }

  @Override
  int length() {
    return length;
  }

  @Override
  int frequency(int row) {
    int frequency = 0;
    int rest = row;
    for (int size = length; size > 1; size /= radix(size)) {
      int part = size / radix(size);
      frequency += rest / part * (length / size);
      rest %= part;
    }
    return frequency;
  }

  @Override
  void forward(float[][] re, float[][] im, int lanes) {
    if (length > 1) {
      forward(re, im, 0, length, lanes);
    }
  }

  @Override
  void inverse(float[][] re, float[][] im, int lanes) {
    if (length > 1) {
      inverse(re, im, 0, length, lanes);
    }
  }

  private void forward(float[][] re, float[][] im, int start, int size, int lanes) {
    int radix = radix(size);
    int part = size / radix;
    int step = length / size;
    for (int j = 0; j < part; j++) {
      split(re, im, radix, start + j, part, j * step, lanes);
    }
    for (int q = 0; part > 1 && q < radix; q++) {
      forward(re, im, start + q * part, part, lanes);
    }
  }

  private void inverse(float[][] re, float[][] im, int start, int size, int lanes) {
    int radix = radix(size);
    int part = size / radix;
    int step = length / size;
    for (int q = 0; part > 1 && q < radix; q++) {
      inverse(re, im, start + q * part, part, lanes);
    }
    for (int j = 0; j < part; j++) {
      merge(re, im, radix, start + j, part, j * step, lanes);
    }
  }

  /** One butterfly on the rows {@code first + q * gap}; output q is turned by {@code q * turn}. */
  private void split(float[][] re, float[][] im, int radix, int first, int gap, int turn, int n) {
    if (radix == 2) {
      int b = first + gap;
      Butterflies.split2(re[first], im[first], re[b], im[b], cos[turn], sin[turn], n);
      return;
    }
    Butterflies.fold(re, radix, first, gap, n);
    Butterflies.fold(im, radix, first, gap, n);
    for (int q = 1; 2 * q < radix; q++) {
      int a = first + q * gap;
      int b = first + (radix - q) * gap;
      cross(re[a], im[a], re[b], im[b], q * turn, (radix - q) * turn, n);
    }
    if (radix == 4 && turn > 0) {
      Butterflies.turn(re[first + 2 * gap], im[first + 2 * gap], cos[2 * turn], sin[2 * turn], n);
    }
  }

  /** The adjoint of {@link #split}. */
  private void merge(float[][] re, float[][] im, int radix, int first, int gap, int turn, int n) {
    if (radix == 2) {
      int b = first + gap;
      Butterflies.merge2(re[first], im[first], re[b], im[b], cos[turn], sin[turn], n);
      return;
    }
    if (radix == 4 && turn > 0) {
      Butterflies.turn(re[first + 2 * gap], im[first + 2 * gap], cos[2 * turn], -sin[2 * turn], n);
    }
    for (int q = 1; 2 * q < radix; q++) {
      int a = first + q * gap;
      int b = first + (radix - q) * gap;
      uncross(re[a], im[a], re[b], im[b], q * turn, (radix - q) * turn, n);
    }
    Butterflies.unfold(re, radix, first, gap, n);
    Butterflies.unfold(im, radix, first, gap, n);
  }

  /** From the cosine sum a and the sine sum b, the outputs a - ib and a + ib, each turned. */
  private void cross(float[] ar, float[] ai, float[] br, float[] bi, int turnA, int turnB, int n) {
    float ca = cos[turnA];
    float sa = sin[turnA];
    float cb = cos[turnB];
    float sb = sin[turnB];
    for (int i = 0; i < n; i++) {
      float pr = ar[i] + bi[i];
      float pi = ai[i] - br[i];
      float qr = ar[i] - bi[i];
      float qi = ai[i] + br[i];
      ar[i] = pr * ca - pi * sa;
      ai[i] = pr * sa + pi * ca;
      br[i] = qr * cb - qi * sb;
      bi[i] = qr * sb + qi * cb;
    }
  }

  private void uncross(
      float[] ar, float[] ai, float[] br, float[] bi, int turnA, int turnB, int n) {
    float ca = cos[turnA];
    float sa = sin[turnA];
    float cb = cos[turnB];
    float sb = sin[turnB];
    for (int i = 0; i < n; i++) {
      float pr = ar[i] * ca + ai[i] * sa;
      float pi = ai[i] * ca - ar[i] * sa;
      float qr = br[i] * cb + bi[i] * sb;
      float qi = bi[i] * cb - br[i] * sb;
      ar[i] = pr + qr;
      ai[i] = pi + qi;
      br[i] = qi - pi;
      bi[i] = pr - qr;
    }
  }
}
