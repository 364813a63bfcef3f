package org.adaptiverestoration.spectrum;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.adaptiverestoration.fft.Fft;
import org.adaptiverestoration.image.Parallel;
import org.adaptiverestoration.image.Shape;

/** The frequency of each bin of an {@link Fft}'s spectra. */
public final class Frequencies {
  private final Shape shape;
  private final int[][] indices;
  private final byte[] multiplicity;
  private final double[][] curvatures = new double[3][];

  public Frequencies(Fft fft) {
    this.shape = fft.shape();
    this.indices = new int[3][fft.bins()];
    this.multiplicity = new byte[fft.bins()];
    fft.forEachBin(
        (bin, kx, ky, kz) -> {
          indices[0][bin] = kx;
          indices[1][bin] = ky;
          indices[2][bin] = kz;
          multiplicity[bin] = (byte) fft.multiplicity(kx, ky, kz);
        });
    for (int axis = 0; axis < 3; axis++) {
      int size = shape.size(axis);
      curvatures[axis] = new double[size / 2 + 1];
      Arrays.setAll(curvatures[axis], k -> 4 * Math.pow(Math.sin(Math.PI * k / size), 2));
    }
  }

  public Shape shape() {
    return shape;
  }

  public int bins() {
    return multiplicity.length;
  }

  /** The signed number of cycles across the grid. */
  public int index(int axis, int bin) {
    return indices[axis][bin];
  }

  /** In cycles a pixel, signed. */
  public double along(int axis, int bin) {
    return (double) indices[axis][bin] / shape.size(axis);
  }

  /** The distance from zero frequency, in cycles a pixel. */
  public double radius(int bin) {
    double x = along(0, bin);
    double y = along(1, bin);
    double z = along(2, bin);
    return Math.sqrt(x * x + y * y + z * z);
  }

  /** The power gain of a difference between neighbours along {@code axis}: 4 sin^2(pi f). */
  public double curvature(int axis, int bin) {
    return curvatures[axis][Math.abs(indices[axis][bin])];
  }

  /** The gain of the negative Laplacian whose z term is multiplied by {@code depthWeight}. */
  public double laplacian(int bin, double depthWeight) {
    return curvature(0, bin) + curvature(1, bin) + depthWeight * curvature(2, bin);
  }

  /** How many bins of the full spectrum this one stands for. */
  public int multiplicity(int bin) {
    return multiplicity[bin];
  }

  /** For each bin, the one that holds the frequency {@code dx}, {@code dy} away or its opposite. */
  public int[] neighbours(int dx, int dy) {
    int[] binAt = new int[shape.voxels()];
    for (int sign = -1; sign <= 1; sign += 2) {
      for (int bin = 0; bin < bins(); bin++) {
        binAt[place(bin, sign, 0, 0)] = bin;
      }
    }
    int[] neighbours = new int[bins()];
    Arrays.setAll(neighbours, bin -> binAt[place(bin, 1, dx, dy)]);
    return neighbours;
  }

  private int place(int bin, int sign, int dx, int dy) {
    return shape.index(
        Math.floorMod(sign * indices[0][bin] + dx, shape.width()),
        Math.floorMod(sign * indices[1][bin] + dy, shape.height()),
        Math.floorMod(sign * indices[2][bin], shape.depth()));
  }

  /** {@code function} of every bin. */
  public float[] map(IntToDoubleFunction function) {
    float[] values = new float[bins()];
    Parallel.forRange(
        values.length,
        (from, to) -> {
          for (int bin = from; bin < to; bin++) {
            values[bin] = (float) function.applyAsDouble(bin);
          }
        });
    return values;
  }

  /** The mean of {@code function} over the full spectrum. */
  public double mean(IntToDoubleFunction function) {
    double total =
        Parallel.sum(
            bins(),
            (from, to) -> {
              double sum = 0;
              for (int bin = from; bin < to; bin++) {
                sum += multiplicity[bin] * function.applyAsDouble(bin);
              }
              return sum;
            });
    return total / shape.count();
  }
}
