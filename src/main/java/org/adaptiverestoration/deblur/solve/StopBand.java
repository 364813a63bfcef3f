package org.adaptiverestoration.deblur.solve;

import java.util.Optional;
import java.util.function.IntUnaryOperator;
import org.adaptiverestoration.fft.Fft;
import org.adaptiverestoration.fft.Spectrum;
import org.adaptiverestoration.image.Box;
import org.adaptiverestoration.image.MissingData;
import org.adaptiverestoration.image.Shape;
import org.adaptiverestoration.image.Statistics;
import org.adaptiverestoration.image.Volume;
import org.adaptiverestoration.noise.PhotonNoise;
import org.adaptiverestoration.psf.Psf;

/**
 * Measures how the noise grows with the brightness, at the frequencies that the blur erased. Where
 * all the light is in small spots there is no flat bright area to measure it in, and taking the
 * background's noise for theirs would turn their photon noise into detail.
 */
final class StopBand {
  /** A frequency counts where the scene could be this much stronger and stay under the noise. */
  private static final double HEADROOM = 100;

  /** Less of the noise than this in the stop band gives no usable measurement. */
  private static final double LEAST_PASSED = 0.02;

  /** The gaps that denser spikes leave would ring at every frequency. */
  private static final double MOST_SPIKES = 0.01;

  private static final int VOXELS = 1 << 18;

  private StopBand() {}

  /** The line, if the data show one. {@code model} need only be roughly right about the scene. */
  static Optional<PhotonNoise> photons(Volume piece, ImageModel model) {
    Psf psf = model.settings().psf();
    if (psf.isNone() || model.spikes().fraction() > MOST_SPIKES) {
      return Optional.empty();
    }
    Volume data =
        MissingData.filled(model.spikes().masked(piece.crop(TrialRegion.of(piece, VOXELS))));
    Shape size = data.shape();
    IntUnaryOperator rim = axis -> Math.min(size.size(axis) / 4, Margins.side(psf, axis));
    Box inside = Box.of(size).grown(-rim.applyAsInt(0), -rim.applyAsInt(1), -rim.applyAsInt(2));
    GridModel grid = model.on(Fft.fastShape(PaddedFrame.withGap(size, psf)));
    float[] gain =
        grid.frequencies()
            .map(
                bin ->
                    bin == 0
                        ? 0
                        : Math.pow(1 + HEADROOM * grid.transferPower(bin) * grid.signal(bin), -2));
    double passed = grid.frequencies().mean(bin -> gain[bin] * gain[bin]);
    if (passed < LEAST_PASSED) {
      return Optional.empty();
    }
    double mean = Statistics.of(data).mean();
    Volume level = Predictors.bridged(data.map(value -> value - mean), grid.shape());
    Volume noise = new Volume(grid.shape());
    grid.fft().filter(level.values(), gain, noise.values());
    grid.fft().convolve(level.values(), squaredKernel(grid.fft(), gain, passed), level.values());
    PhotonNoise line =
        PhotonNoise.of(
            level.crop(inside).map(value -> value + mean),
            noise.crop(inside).map(value -> value / Math.sqrt(passed)),
            passed);
    return Optional.of(line).filter(PhotonNoise::isEvident);
  }

  /** A filter spreads the variance of independent pixels by the squares of its weights. */
  private static Spectrum squaredKernel(Fft fft, float[] gain, double energy) {
    Spectrum spectrum = fft.newSpectrum();
    fft.forward(fft.kernelOf(gain).map(weight -> weight * weight / energy).values(), spectrum);
    return spectrum;
  }
}
