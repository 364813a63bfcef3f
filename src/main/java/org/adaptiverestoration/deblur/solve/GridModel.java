package org.adaptiverestoration.deblur.solve;

import java.util.function.DoubleFunction;
import org.adaptiverestoration.fft.Fft;
import org.adaptiverestoration.fft.Spectrum;
import org.adaptiverestoration.image.Parallel;
import org.adaptiverestoration.image.Shape;
import org.adaptiverestoration.noise.NoiseSpectrum;
import org.adaptiverestoration.psf.Psf;
import org.adaptiverestoration.spectrum.Frequencies;
import org.adaptiverestoration.spectrum.SpectrumModel;

/** The blur and the spectra of scene and noise on one FFT grid. The noise has variance 1. */
public final class GridModel {
  /** Below this, |H|^2 is the rounding error of a single-precision transform. */
  public static final double NO_TRANSFER = 1e-12;

  private final Fft fft;
  private final Frequencies frequencies;
  private final Spectrum transfer;
  private final float[] transferPower;
  private final float[] signal;
  private final NoiseSpectrum noise;

  GridModel(Shape shape, Psf psf, SpectrumModel scene, NoiseSpectrum noise) {
    this.fft = Fft.of(shape);
    this.frequencies = new Frequencies(fft);
    this.transfer = psf.transfer(fft);
    this.transferPower = transfer.power();
    this.noise = noise;
    this.signal = frequencies.map(bin -> scene.power(frequencies, bin) / noise(bin));
  }

  public Shape shape() {
    return fft.shape();
  }

  public Fft fft() {
    return fft;
  }

  public Frequencies frequencies() {
    return frequencies;
  }

  public Spectrum transfer() {
    return transfer;
  }

  /** |H|^2. */
  public double transferPower(int bin) {
    return transferPower[bin];
  }

  /** The noise's power: 1 everywhere if it is white. */
  public double noise(int bin) {
    return noise.power(frequencies, bin);
  }

  public boolean hasWhiteNoise() {
    return noise.isWhite();
  }

  /** The sharp scene's power over the noise's at the same frequency. */
  public double signal(int bin) {
    return signal[bin];
  }

  /** {@code data} through the filter, in a new array. The mean passes unchanged. */
  float[] filtered(float[] data, Gain gain) {
    Spectrum filter = fft.newSpectrum();
    Parallel.forRange(
        fft.bins(),
        (from, to) -> {
          for (int bin = from; bin < to; bin++) {
            float factor = bin == 0 ? 1 : (float) gain.at(this, bin);
            filter.re()[bin] = factor * transfer.re()[bin];
            filter.im()[bin] = factor * transfer.im()[bin];
          }
        });
    float[] out = new float[data.length];
    fft.correlate(data, filter, out);
    return out;
  }

  /** The power of the noise after the filter. */
  public double noisePower(Gain gain, int bin) {
    double factor = gain.at(this, bin);
    return factor * factor * transferPower[bin] * noise(bin);
  }

  /** The power of the blurred scene after the filter. */
  public double signalPower(Gain gain, int bin) {
    return noisePower(gain, bin) * transferPower[bin] * signal[bin];
  }

  /**
   * The error variance that the model predicts for a filter, away from the borders: the diagonal of
   * the error covariance of Davarian 6.5, for circulant matrices.
   */
  public double expectedError(Gain gain) {
    return frequencies.mean(
        bin -> {
          double factor = bin == 0 ? 1 : gain.at(this, bin);
          double lost = bin == 0 ? 0 : 1 - factor * transferPower[bin];
          return (lost * lost * signal[bin] + factor * factor * transferPower[bin]) * noise(bin);
        });
  }

  /** Of {@code candidates}, the first whose filter has the least {@link #expectedError}. */
  public double best(double[] candidates, DoubleFunction<Gain> filter) {
    double best = candidates[0];
    double least = Double.POSITIVE_INFINITY;
    for (double candidate : candidates) {
      double error = expectedError(filter.apply(candidate));
      if (error < least * (1 - 1e-4)) {
        least = error;
        best = candidate;
      }
    }
    return best;
  }
}
