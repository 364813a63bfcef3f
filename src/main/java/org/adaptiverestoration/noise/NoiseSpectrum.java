package org.adaptiverestoration.noise;

import java.util.function.DoubleBinaryOperator;
import org.adaptiverestoration.fft.Fft;
import org.adaptiverestoration.image.Shape;
import org.adaptiverestoration.psf.Psf;
import org.adaptiverestoration.spectrum.Frequencies;
import org.adaptiverestoration.spectrum.SpectrumModel;

/**
 * How the noise's power is spread over the frequencies of a plane, with a mean of 1. Slices and
 * frames are taken to be independent.
 */
public final class NoiseSpectrum implements SpectrumModel {
  /** The noise of independent pixels. */
  public static final NoiseSpectrum WHITE = new NoiseSpectrum((fx, fy) -> 1);

  /** The side of the grid of frequencies over which means are taken. */
  private static final int SIDE = 64;

  private final DoubleBinaryOperator form;
  private final double scale;

  /** The spectrum in proportion to {@code form}, which is even in both frequencies. */
  NoiseSpectrum(DoubleBinaryOperator form) {
    this.form = form;
    this.scale = 1 / mean(form);
  }

  private static double mean(DoubleBinaryOperator function) {
    double sum = 0;
    for (int i = 0; i < SIDE * SIDE; i++) {
      sum += function.applyAsDouble((i % SIDE + 0.5) / SIDE / 2, (i / SIDE + 0.5) / SIDE / 2);
    }
    return sum / (SIDE * SIDE);
  }

  public boolean isWhite() {
    return this == WHITE;
  }

  /** The power, above 0, at a frequency in cycles a pixel. */
  public double power(double fx, double fy) {
    return scale * form.applyAsDouble(fx, fy);
  }

  @Override
  public double power(Frequencies frequencies, int bin) {
    return isWhite() ? 1 : power(frequencies.along(0, bin), frequencies.along(1, bin));
  }

  /** The correlation between neighbours along x (axis 0) or y (axis 1). */
  public double correlation(int axis) {
    return isWhite()
        ? 0
        : mean((fx, fy) -> power(fx, fy) * StrictMath.cos(2 * Math.PI * (axis == 0 ? fx : fy)));
  }

  /**
   * The mean power weighted by |H|^2. White noise of this many times the variance does as much harm
   * to what {@code psf} passes.
   */
  public double inPassBandOf(Psf psf) {
    if (isWhite()) {
      return 1;
    }
    Fft fft = Fft.of(Fft.fastShape(new Shape(SIDE, SIDE, psf.shape().depth())));
    Frequencies frequencies = new Frequencies(fft);
    float[] passed = psf.transfer(fft).power();
    return frequencies.mean(bin -> passed[bin] * power(frequencies, bin))
        / frequencies.mean(bin -> passed[bin]);
  }
}
