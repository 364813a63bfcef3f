package org.adaptiverestoration.testing;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.adaptiverestoration.image.Boundary;
import org.adaptiverestoration.image.Shape;
import org.adaptiverestoration.image.Volume;
import org.apache.commons.math3.complex.Complex;

/** The discrete Fourier transform of a plane, summed directly in double precision. */
public final class Dft {
  private Dft() {}

  /** Bin {@code v * width + u} holds frequency (u, v). */
  public static Complex[] of(Volume plane) {
    Complex[] values = new Complex[plane.values().length];
    Arrays.setAll(values, i -> new Complex(plane.values()[i]));
    return transform(values, plane.shape(), -1);
  }

  /** The real plane whose transform at each bin is {@code spectrum}. */
  public static Volume inverse(Shape shape, IntFunction<Complex> spectrum) {
    Complex[] bins = new Complex[shape.voxels()];
    Arrays.setAll(bins, spectrum);
    Complex[] values = transform(bins, shape, 1);
    return Volume.generate(
        shape, (x, y, z) -> values[shape.index(x, y, 0)].getReal() / shape.count());
  }

  /** The transfer function of an odd, centred kernel on a grid of {@code shape}. */
  public static Complex[] transfer(Volume kernel, Shape shape) {
    Volume point = new Volume(shape);
    point.set(0, 0, 0, 1);
    return of(Scenes.convolved(point, kernel, Boundary.PERIODIC));
  }

  public static double power(Complex value) {
    return value.abs() * value.abs();
  }

  private static Complex[] transform(Complex[] values, Shape shape, int sign) {
    return along(1, along(0, values, shape, sign), shape, sign);
  }

  private static Complex[] along(int axis, Complex[] values, Shape shape, int sign) {
    int size = shape.size(axis);
    int stride = shape.stride(axis);
    Complex[] turns = new Complex[size];
    Arrays.setAll(turns, k -> new Complex(0, sign * 2 * Math.PI * k / size).exp());
    Complex[] out = new Complex[values.length];
    for (int i = 0; i < out.length; i++) {
      int k = i / stride % size;
      out[i] = Complex.ZERO;
      for (int n = 0; n < size; n++) {
        out[i] = out[i].add(values[i + (n - k) * stride].multiply(turns[k * n % size]));
      }
    }
    return out;
  }
}
