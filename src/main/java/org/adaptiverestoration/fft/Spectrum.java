package org.adaptiverestoration.fft;

import org.adaptiverestoration.image.Parallel;

/**
 * Half of the spectrum of a real volume; the other half is its complex conjugate. The order of the
 * bins depends only on the volume's shape, and {@link Fft#forEachBin} tells it. The arrays are
 * shared, not copied.
 */
public final class Spectrum {
  private final float[] re;
  private final float[] im;

  Spectrum(float[] re, float[] im) {
    this.re = re;
    this.im = im;
  }

  public float[] re() {
    return re;
  }

  public float[] im() {
    return im;
  }

  /** The squared magnitude of each bin, in a new array. */
  public float[] power() {
    float[] power = new float[re.length];
    Parallel.forRange(power.length, (from, to) -> squares(re, im, power, from, to));
    return power;
  }

  public Spectrum copy() {
    return new Spectrum(re.clone(), im.clone());
  }

  private static void squares(float[] re, float[] im, float[] power, int from, int to) {
    for (int i = from; i < to; i++) {
      power[i] = re[i] * re[i] + im[i] * im[i];
    }
  }
}
