package org.adaptiverestoration.fft;

import org.jtransforms.fft.FloatFFT_1D;
import org.jtransforms.utils.CommonUtils;

/** Any length, one line at a time through JTransforms. The spectrum is in natural order. */
final class GeneralEngine extends Engine {
  static {
    // On long lines JTransforms would start a pool of its own, which keeps the JVM alive.
    CommonUtils.setThreadsBeginN_1D_FFT_2Threads(Long.MAX_VALUE);
    CommonUtils.setThreadsBeginN_1D_FFT_4Threads(Long.MAX_VALUE);
  }

  private final int length;
  private final FloatFFT_1D transform;

  GeneralEngine(int length) {
    this.length = length;
    this.transform = new FloatFFT_1D(length);
  }

  @Override
  int length() {
    return length;
  }

  @Override
  int frequency(int row) {
    return row;
  }

  @Override
  void forward(float[][] re, float[][] im, int lanes) {
    float[] line = new float[2 * length];
    for (int lane = 0; lane < lanes; lane++) {
      for (int k = 0; k < length; k++) {
        line[2 * k] = re[k][lane];
        line[2 * k + 1] = im[k][lane];
      }
      transform.complexForward(line);
      for (int k = 0; k < length; k++) {
        re[k][lane] = line[2 * k];
        im[k][lane] = line[2 * k + 1];
      }
    }
  }

  /** Exchanging the real and imaginary parts, before and after, reverses a transform. */
  @Override
  void inverse(float[][] re, float[][] im, int lanes) {
    forward(im, re, lanes);
  }
}
