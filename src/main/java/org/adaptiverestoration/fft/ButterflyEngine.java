package org.adaptiverestoration.fft;

/**
 * Lengths whose prime factors are 2, 3 and 5, by butterflies on whole rows, which the JIT compiler
 * vectorises. The forward transform decimates in frequency and leaves the spectrum in
 * digit-reversed order; the inverse is its adjoint, so nothing is ever reordered. Both go depth
 * first, so that all but the outer stages run in the cache.
 */
final class ButterflyEngine extends Engine {
  private final int length;

  /** The steps of one butterfly, by radix. */
  private final Step[][] butterflies = new Step[6][];

  ButterflyEngine(int length) {
    this.length = length;
    float[] cos = new float[length];
    float[] sin = new float[length];
    for (int k = 0; k < length; k++) {
      cos[k] = (float) StrictMath.cos(2 * Math.PI * k / length);
      sin[k] = (float) -StrictMath.sin(2 * Math.PI * k / length);
    }
    for (int radix = 2; radix <= 5; radix++) {
      butterflies[radix] = Step.ofButterfly(radix, cos, sin);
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
    int stride = length / size;
    for (int j = 0; j < part; j++) {
      for (Step next : butterflies[radix]) {
        next.forward(re, im, start + j, part, j * stride, lanes);
      }
    }
    for (int q = 0; part > 1 && q < radix; q++) {
      forward(re, im, start + q * part, part, lanes);
    }
  }

  private void inverse(float[][] re, float[][] im, int start, int size, int lanes) {
    int radix = radix(size);
    int part = size / radix;
    int stride = length / size;
    for (int q = 0; part > 1 && q < radix; q++) {
      inverse(re, im, start + q * part, part, lanes);
    }
    for (int j = 0; j < part; j++) {
      for (int s = butterflies[radix].length - 1; s >= 0; s--) {
        butterflies[radix][s].adjoint(re, im, start + j, part, j * stride, lanes);
      }
    }
  }
}
