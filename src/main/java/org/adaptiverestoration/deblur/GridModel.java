package org.adaptiverestoration.deblur;

import java.util.function.DoubleFunction;
import org.adaptiverestoration.fft.Fft;
import org.adaptiverestoration.fft.Spectrum;
import org.adaptiverestoration.image.Parallel;
import org.adaptiverestoration.image.Shape;
import org.adaptiverestoration.psf.Psf;
import org.adaptiverestoration.spectrum.Frequencies;
import org.adaptiverestoration.spectrum.SpectrumModel;

/** The blur and the scene's spectrum at the frequencies of one FFT grid. The noise has power 1. */
final class GridModel {
  /** Below this, |H|^2 is the rounding error of a single-precision transform. */
  static final double NO_TRANSFER = 1e-12;

  private final Fft fft;
  private final Frequencies frequencies;
  private final Spectrum transfer;
  private final float[] transferPower;
  private final float[] signal;

  GridModel(Shape shape, Psf psf, SpectrumModel scene) {
    this.fft = Fft.of(shape);
    this.frequencies = new Frequencies(fft);
    this.transfer = psf.transfer(fft);
    this.transferPower = transfer.power();
    this.signal = frequencies.map(bin -> scene.power(frequencies, bin));
  }

  Shape shape() {
    return fft.shape();
  }

  Fft fft() {
    return fft;
  }

  Frequencies frequencies() {
    return frequencies;
  }

  Spectrum transfer() {
    return transfer;
  }

  /** |H|^2. */
  double transferPower(int bin) {
    return transferPower[bin];
  }

  /** The sharp scene's power over the noise's. */
  double signal(int bin) {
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
  double noisePower(Gain gain, int bin) {
    double factor = gain.at(this, bin);
    return factor * factor * transferPower[bin];
  }

  /** The power of the blurred scene after the filter. */
  double signalPower(Gain gain, int bin) {
    return noisePower(gain, bin) * transferPower[bin] * signal[bin];
  }

  /**
   * The error variance that the model predicts for a filter, away from the borders: the diagonal of
   * the error covariance of Davarian 6.5, for circulant matrices.
   */
  double expectedError(Gain gain) {
    return frequencies.mean(
        bin -> {
          double factor = bin == 0 ? 1 : gain.at(this, bin);
          double lost = bin == 0 ? 0 : 1 - factor * transferPower[bin];
          return lost * lost * signal[bin] + factor * factor * transferPower[bin];
        });
  }

  /** Of {@code candidates}, the first whose filter has the least {@link #expectedError}. */
  double best(double[] candidates, DoubleFunction<Gain> filter) {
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
