package org.adaptiverestoration.spectrum;

/**
 * The spectra of a row of blocks, side by side: one array for each coefficient, with one lane for
 * each block. Only the rows of non-negative vertical frequency are kept, and coefficient {@code ky
 * * size + kx} is that of frequency (kx, ky).
 */
public final class BlockSpectra {
  private final float[][] re;
  private final float[][] im;
  private final float[] mean;
  private int lanes;

  BlockSpectra(int coefficients, int capacity) {
    this.re = new float[coefficients][capacity];
    this.im = new float[coefficients][capacity];
    this.mean = new float[capacity];
  }

  /** The number of blocks; the arrays may be longer. */
  public int lanes() {
    return lanes;
  }

  void setLanes(int count) {
    lanes = count;
  }

  public float[] re(int coefficient) {
    return re[coefficient];
  }

  public float[] im(int coefficient) {
    return im[coefficient];
  }

  /** The windowed mean of each block. It was taken out, and is put back untouched. */
  public float[] mean() {
    return mean;
  }

  /** Writes the squared magnitudes of a coefficient to {@code out}. */
  public void power(int coefficient, float[] out) {
    float[] real = re[coefficient];
    float[] imaginary = im[coefficient];
    for (int lane = 0; lane < lanes; lane++) {
      out[lane] = real[lane] * real[lane] + imaginary[lane] * imaginary[lane];
    }
  }

  /** Multiplies a coefficient by a gain for each block. */
  public void scale(int coefficient, float[] gain) {
    float[] real = re[coefficient];
    float[] imaginary = im[coefficient];
    for (int lane = 0; lane < lanes; lane++) {
      real[lane] *= gain[lane];
      imaginary[lane] *= gain[lane];
    }
  }
}
