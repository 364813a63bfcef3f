package org.adaptiverestoration.command;

import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.ComplexType;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.complex.ComplexFloatType;
import net.imglib2.type.numeric.real.FloatType;
import org.scijava.service.SciJavaService;

/**
 * Fourier transforms for scripts, as {@code #@ FftService fft}. Images are real, finite, and of any
 * size in one to three dimensions. Every result is a new image of the input's dimensions.
 */
public interface FftService extends SciJavaService {
  /** The whole unscaled spectrum, with frequency 0 at the origin, as NumPy's {@code fftn}. */
  Img<ComplexFloatType> forward(RandomAccessibleInterval<? extends RealType<?>> image);

  /** The real part of the inverse of {@link #forward}. */
  Img<FloatType> inverse(RandomAccessibleInterval<? extends ComplexType<?>> spectrum);

  /**
   * Convolves with {@code kernel}, whose origin is index n / 2 and which is not normalised. The
   * image is mirrored at its edges.
   */
  Img<FloatType> convolve(
      RandomAccessibleInterval<? extends RealType<?>> image,
      RandomAccessibleInterval<? extends RealType<?>> kernel);

  /** The squared magnitude of {@link #forward}, with frequency 0 moved to index n / 2. */
  Img<FloatType> powerSpectrum(RandomAccessibleInterval<? extends RealType<?>> image);
}
