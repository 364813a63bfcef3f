package org.adaptiverestoration.spectrum;

import org.adaptiverestoration.fft.Fft;
import org.adaptiverestoration.image.Sample;
import org.adaptiverestoration.image.Shape;
import org.adaptiverestoration.psf.Margins;
import org.adaptiverestoration.psf.Psf;

/** The periodogram of a blurred sample, and the blur's transfer at the same frequencies. */
public final class BlurredSpectrum {
  private static final int BLOCK_SIDE = 256;
  private static final int BLOCK_SIDE_IN_VOLUMES = 96;

  /** Blocks span this many PSFs, or the taper would fill in the zeros of the transfer function. */
  private static final int PSFS_PER_BLOCK = 8;

  private final Periodogram periodogram;
  private final float[] transferPower;

  /** For a sample whose spikes are NaN. */
  public BlurredSpectrum(Sample sample, Psf psf) {
    this.periodogram = Periodogram.of(sample, block(psf));
    this.transferPower = psf.transfer(Fft.of(periodogram.frequencies().shape())).power();
  }

  /** The largest block of a periodogram that resolves the transfer function of {@code psf}. */
  public static Shape block(Psf psf) {
    if (psf.isVolumetric()) {
      return Shape.of(axis -> BLOCK_SIDE_IN_VOLUMES);
    }
    Shape least =
        Shape.of(a -> a == 2 ? 1 : Math.max(BLOCK_SIDE, PSFS_PER_BLOCK * Margins.side(psf, a)));
    return Fft.fastShape(least);
  }

  public Periodogram periodogram() {
    return periodogram;
  }

  /** |H|^2 at a bin of the periodogram. */
  public double transferPower(int bin) {
    return transferPower[bin];
  }

  /** Fits the sharp scene's spectrum under noise of {@code variance} times {@code colour}. */
  public SpectrumFit fit(double variance, SpectrumModel colour) {
    return new SpectrumFit(periodogram, this::transferPower, variance, colour);
  }
}
