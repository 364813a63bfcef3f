package org.adaptiverestoration.command;

import java.util.function.ToDoubleFunction;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.converter.Converters;
import net.imglib2.img.Img;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.ComplexType;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.complex.ComplexFloatType;
import net.imglib2.type.numeric.real.FloatType;
import org.adaptiverestoration.fft.Fft;
import org.adaptiverestoration.fft.Spectrum;
import org.adaptiverestoration.image.Borders;
import org.adaptiverestoration.image.Boundary;
import org.adaptiverestoration.image.Box;
import org.adaptiverestoration.image.MissingData;
import org.adaptiverestoration.image.RestorationException;
import org.adaptiverestoration.image.Shape;
import org.adaptiverestoration.image.Volume;
import org.scijava.plugin.Plugin;
import org.scijava.service.AbstractService;
import org.scijava.service.Service;

/** {@link FftService} on the transforms that the methods use. */
@Plugin(type = Service.class)
public final class DefaultFftService extends AbstractService implements FftService {
  @Override
  public Img<ComplexFloatType> forward(RandomAccessibleInterval<? extends RealType<?>> image) {
    Volume pixels = finite(image);
    Fft fft = Fft.of(pixels.shape());
    Spectrum half = fft.newSpectrum();
    fft.forward(pixels.values(), half);
    float[] whole = new float[Math.multiplyExact(2, pixels.values().length)];
    fft.forEachBin(
        (bin, kx, ky, kz) -> {
          int opposite = 2 * wrapped(fft.shape(), -kx, -ky, -kz);
          whole[opposite] = half.re()[bin];
          whole[opposite + 1] = -half.im()[bin];
          int own = 2 * wrapped(fft.shape(), kx, ky, kz);
          whole[own] = half.re()[bin];
          whole[own + 1] = half.im()[bin];
        });
    return ArrayImgs.complexFloats(whole, image.dimensionsAsLongArray());
  }

  @Override
  public Img<FloatType> inverse(RandomAccessibleInterval<? extends ComplexType<?>> spectrum) {
    Volume re = part(spectrum, ComplexType::getRealDouble);
    Volume im = part(spectrum, ComplexType::getImaginaryDouble);
    Fft fft = Fft.of(re.shape());
    Spectrum half = fft.newSpectrum();
    // The real part of the inverse comes from the conjugate-symmetric part of the spectrum.
    fft.forEachBin(
        (bin, kx, ky, kz) -> {
          int own = wrapped(fft.shape(), kx, ky, kz);
          int opposite = wrapped(fft.shape(), -kx, -ky, -kz);
          half.re()[bin] = (re.values()[own] + re.values()[opposite]) / 2;
          half.im()[bin] = (im.values()[own] - im.values()[opposite]) / 2;
        });
    fft.inverse(half, re.values());
    return ArrayImgs.floats(re.values(), spectrum.dimensionsAsLongArray());
  }

  @Override
  public Img<FloatType> convolve(
      RandomAccessibleInterval<? extends RealType<?>> image,
      RandomAccessibleInterval<? extends RealType<?>> kernel) {
    Volume pixels = finite(image);
    Volume weights = finite(kernel);
    Box frame = Box.of(pixels.shape());
    Shape least =
        frame.grown(weights.width() / 2, weights.height() / 2, weights.depth() / 2).shape();
    Fft fft = Fft.of(Fft.fastShape(least));
    Box grid = Box.centred(fft.shape(), pixels.shape());
    Volume padded = Borders.extend(pixels, grid, Boundary.MIRROR);
    fft.convolve(padded.values(), fft.transfer(weights), padded.values());
    return ArrayImgs.floats(
        padded.crop(frame.relativeTo(grid)).values(), image.dimensionsAsLongArray());
  }

  @Override
  public Img<FloatType> powerSpectrum(RandomAccessibleInterval<? extends RealType<?>> image) {
    Volume power = part(forward(image), value -> Math.pow(value.getPowerDouble(), 2));
    Shape shape = power.shape();
    Box centred = new Box(-(shape.width() / 2), -(shape.height() / 2), -(shape.depth() / 2), shape);
    return ArrayImgs.floats(
        Borders.extend(power, centred, Boundary.PERIODIC).values(), image.dimensionsAsLongArray());
  }

  private static <T extends ComplexType<?>> Volume part(
      RandomAccessibleInterval<T> spectrum, ToDoubleFunction<ComplexType<?>> part) {
    return finite(
        Converters.convert(
            spectrum, (in, out) -> out.setReal(part.applyAsDouble(in)), new FloatType()));
  }

  private static Volume finite(RandomAccessibleInterval<? extends RealType<?>> image) {
    Volume pixels = Volume.copyOf(image);
    if (MissingData.any(pixels)) {
      throw new RestorationException(
          "A Fourier transform cannot take NaN or infinite values; replace them first.");
    }
    return pixels;
  }

  private static int wrapped(Shape shape, int x, int y, int z) {
    return shape.index(
        Math.floorMod(x, shape.width()),
        Math.floorMod(y, shape.height()),
        Math.floorMod(z, shape.depth()));
  }
}
