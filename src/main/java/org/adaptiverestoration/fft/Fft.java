package org.adaptiverestoration.fft;

import org.adaptiverestoration.image.Box;
import org.adaptiverestoration.image.Parallel;
import org.adaptiverestoration.image.Shape;
import org.adaptiverestoration.image.Volume;

/**
 * Single-precision Fourier transforms of real lines, planes and volumes of one shape, and circular
 * convolutions through them. Any shape works; those from {@link #fastShape} are many times faster.
 *
 * <p>An instance owns buffers of about 4 bytes a voxel, made on first use, so it serves one caller
 * at a time. It works on the threads of {@link Parallel}, with the same bits on any number of them.
 * Spectra may be passed between instances of the same shape.
 */
public final class Fft {
  /** Receives a bin's place in a {@link Spectrum} and its signed frequency indices. */
  public interface BinVisitor {
    void visit(int bin, int kx, int ky, int kz);
  }

  /** Changes one row of a pencil, whose first lane is {@code bin}. */
  private interface RowProduct {
    void apply(float[] re, float[] im, int bin, float[][] spare);
  }

  private final Shape shape;
  private final int bins;
  private final Engine lastAxis;
  private Pencils pencils;

  private Fft(Shape shape) {
    this.shape = shape;
    bins = shape.voxels() / shape.height() * (shape.height() / 2 + 1);
    lastAxis = Engine.of(shape.depth() > 1 ? shape.depth() : shape.width());
  }

  public static Fft of(Shape shape) {
    return new Fft(shape);
  }

  /** The smallest fast shape that holds {@code least}. An axis of size 1 stays so. */
  public static Shape fastShape(Shape least) {
    int height = least.height() == 1 ? 1 : 2 * fastLength((least.height() + 1) / 2);
    return new Shape(fastLength(least.width()), height, fastLength(least.depth()));
  }

  private static int fastLength(int least) {
    int length = least;
    while (!ButterflyEngine.handles(length)) {
      length++;
    }
    return length;
  }

  public Shape shape() {
    return shape;
  }

  /** The length of a spectrum's arrays. */
  public int bins() {
    return bins;
  }

  /** A spectrum of zeros. */
  public Spectrum newSpectrum() {
    return new Spectrum(new float[bins], new float[bins]);
  }

  /**
   * Visits every stored bin in order, on the calling thread. On an axis of size n an index k, from
   * -(n - 1) / 2 to n / 2, stands for k / n cycles a pixel. The first bin is that of the sum.
   */
  public void forEachBin(BinVisitor visitor) {
    Pencils.forEachBin(shape, visitor);
  }

  /** How many bins of the full spectrum a stored one stands for: 2 unless its conjugate is too. */
  public int multiplicity(int kx, int ky, int kz) {
    return ky == 0 || 2 * ky == shape.height() ? 1 : 2;
  }

  /** The unscaled transform, with the kernel exp(-2 pi i k x / n). */
  public void forward(float[] in, Spectrum out) {
    requireSizes(in, out.re());
    pencils().load(in, 0, shape.depth());
    pencils.forEachPencil(
        (pencil, spare) -> {
          int lanes = pencil.lanes;
          lastAxis.forward(pencil.re, pencil.im, lanes);
          for (int row = 0; row < pencil.re.length; row++) {
            System.arraycopy(pencil.re[row], 0, out.re(), pencil.firstBin + row * lanes, lanes);
            System.arraycopy(pencil.im[row], 0, out.im(), pencil.firstBin + row * lanes, lanes);
          }
        });
  }

  /** Undoes {@link #forward}: it divides by the number of voxels. */
  public void inverse(Spectrum in, float[] out) {
    requireSizes(out, in.re());
    pencils()
        .forEachPencil(
            (pencil, spare) -> {
              int lanes = pencil.lanes;
              for (int row = 0; row < pencil.re.length; row++) {
                System.arraycopy(in.re(), pencil.firstBin + row * lanes, pencil.re[row], 0, lanes);
                System.arraycopy(in.im(), pencil.firstBin + row * lanes, pencil.im[row], 0, lanes);
              }
              lastAxis.inverse(pencil.re, pencil.im, lanes);
            });
    pencils.store(out, 0, shape.depth());
  }

  /** The kernel of a filter with a real {@code gain} at each bin; its origin is the first voxel. */
  public Volume kernelOf(float[] gain) {
    Volume kernel = new Volume(shape);
    inverse(new Spectrum(gain, new float[bins]), kernel.values());
    return kernel;
  }

  /** Multiplies the spectrum of {@code in} by {@code transfer}; {@code out} may be {@code in}. */
  public void convolve(float[] in, Spectrum transfer, float[] out) {
    convolveInto(Box.of(shape), in, transfer, out);
  }

  /** Like {@link #convolve}, and faster, if {@code out} may be left undefined outside a box. */
  public void convolveInto(Box wanted, float[] in, Spectrum transfer, float[] out) {
    requireSizes(in, transfer.re());
    multiply(
        in,
        Box.of(shape),
        (re, im, bin, spare) -> times(re, im, transfer, bin, spare),
        out,
        wanted);
  }

  /** The adjoint of {@link #convolve}: multiplies by the conjugate of {@code transfer}. */
  public void correlate(float[] in, Spectrum transfer, float[] out) {
    correlateFrom(Box.of(shape), in, transfer, out);
  }

  /** Like {@link #correlate}, and faster, if {@code in} is 0 outside {@code support}. */
  public void correlateFrom(Box support, float[] in, Spectrum transfer, float[] out) {
    requireSizes(in, transfer.re());
    // With its parts exchanged, a number is multiplied by the conjugate.
    multiply(
        in,
        support,
        (re, im, bin, spare) -> times(im, re, transfer, bin, spare),
        out,
        Box.of(shape));
  }

  /** Like {@link #convolve}, with a real gain for each bin. */
  public void filter(float[] in, float[] gain, float[] out) {
    requireSizes(in, gain);
    multiply(
        in,
        Box.of(shape),
        (re, im, bin, spare) -> times(re, im, gain, bin, spare[0]),
        out,
        Box.of(shape));
  }

  /**
   * The spectrum of a kernel whose origin is its middle voxel, index n / 2. A kernel that is larger
   * than the grid wraps around it.
   */
  public Spectrum transfer(Volume kernel) {
    float[] wrapped = new float[shape.voxels()];
    int i = 0;
    for (int z = 0; z < kernel.depth(); z++) {
      for (int y = 0; y < kernel.height(); y++) {
        int row =
            shape.index(
                0,
                Math.floorMod(y - kernel.height() / 2, shape.height()),
                Math.floorMod(z - kernel.depth() / 2, shape.depth()));
        for (int x = 0; x < kernel.width(); x++) {
          wrapped[row + Math.floorMod(x - kernel.width() / 2, shape.width())] +=
              kernel.values()[i++];
        }
      }
    }
    Spectrum transfer = newSpectrum();
    forward(wrapped, transfer);
    return transfer;
  }

  private void multiply(float[] in, Box support, RowProduct product, float[] out, Box wanted) {
    requireLength(out, shape.voxels());
    pencils().load(in, support.start(2), support.end(2));
    pencils.forEachPencil(
        (pencil, spare) -> {
          lastAxis.forward(pencil.re, pencil.im, pencil.lanes);
          for (int row = 0; row < pencil.re.length; row++) {
            product.apply(
                pencil.re[row], pencil.im[row], pencil.firstBin + row * pencil.lanes, spare);
          }
          lastAxis.inverse(pencil.re, pencil.im, pencil.lanes);
        });
    pencils.store(out, wanted.start(2), wanted.end(2));
  }

  /** The factors are copied first, because a loop with an offset index is not vectorised. */
  private static void times(float[] re, float[] im, Spectrum factors, int bin, float[][] spare) {
    float[] c = spare[0];
    float[] s = spare[1];
    System.arraycopy(factors.re(), bin, c, 0, re.length);
    System.arraycopy(factors.im(), bin, s, 0, re.length);
    for (int i = 0; i < re.length; i++) {
      float real = re[i] * c[i] - im[i] * s[i];
      float imaginary = im[i] * c[i] - re[i] * -s[i];
      re[i] = real;
      im[i] = imaginary;
    }
  }

  private static void times(float[] re, float[] im, float[] gain, int bin, float[] spare) {
    System.arraycopy(gain, bin, spare, 0, re.length);
    for (int i = 0; i < re.length; i++) {
      re[i] *= spare[i];
      im[i] *= spare[i];
    }
  }

  private Pencils pencils() {
    if (pencils == null) {
      pencils = new Pencils(shape);
    }
    return pencils;
  }

  private void requireSizes(float[] voxels, float[] perBin) {
    requireLength(voxels, shape.voxels());
    requireLength(perBin, bins);
  }

  private void requireLength(float[] array, int length) {
    if (array.length != length) {
      throw new IllegalArgumentException(
          "A transform of " + shape + " needs " + length + " values, not " + array.length);
    }
  }
}
