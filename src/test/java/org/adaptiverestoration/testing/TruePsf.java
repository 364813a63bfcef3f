package org.adaptiverestoration.testing;

import java.util.Arrays;
import org.adaptiverestoration.image.Shape;
import org.adaptiverestoration.image.Volume;
import org.adaptiverestoration.psf.Psf;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.special.BesselJ;

/**
 * A vectorial widefield PSF by brute force, which shares no code with the product: simulations blur
 * with it. It sums plane waves over the sine of their angle by the midpoint rule. Lengths are in
 * micrometres, and so is the wavelength.
 */
public record TruePsf(double na, double wavelength, double immersion, double sample, double depth) {
  private static final int WAVES = 1500;
  private static final int PARTS_OF_PIXEL = 5;
  private static final double BESSEL_STEP = 0.05;

  public static TruePsf matched(double na, double wavelength, double immersion) {
    return new TruePsf(na, wavelength, immersion, immersion, 0);
  }

  /** With odd sides, and its origin at the brightest point of the axis. */
  public Psf sampled(Shape shape, double pixel, double step) {
    double[] search = new double[(int) (400 + 80 * depth)];
    Arrays.setAll(search, i -> depth * immersion / sample - 2 - 0.3 * depth + 0.01 * i);
    double[][] axis = intensities(1, 0, search);
    int peak = 0;
    for (int i = 0; i < axis.length; i++) {
      peak = axis[i][0] > axis[peak][0] ? i : peak;
    }
    double bend = 2 * axis[peak][0] - axis[peak - 1][0] - axis[peak + 1][0];
    double best = search[peak] + 0.01 * (axis[peak + 1][0] - axis[peak - 1][0]) / (2 * bend);
    double[] foci = new double[shape.depth()];
    Arrays.setAll(foci, z -> best + (z - shape.depth() / 2) * step);
    double perPixel = 8;
    int radii = (int) (perPixel * Math.hypot(shape.width(), shape.height()) / 2) + 2;
    double[][] profiles = intensities(radii, pixel / perPixel, foci);
    return Psf.centred(
        Volume.generate(
            shape,
            (x, y, z) -> {
              double light = 0;
              for (int i = 0; i < PARTS_OF_PIXEL * PARTS_OF_PIXEL; i++) {
                double dx = x + (i % PARTS_OF_PIXEL + 0.5) / PARTS_OF_PIXEL - shape.width() / 2.0;
                double dy = y + (i / PARTS_OF_PIXEL + 0.5) / PARTS_OF_PIXEL - shape.height() / 2.0;
                light += between(profiles[z], perPixel * Math.sqrt(dx * dx + dy * dy));
              }
              return light;
            }));
  }

  private static double between(double[] table, double position) {
    int below = (int) position;
    return table[below] + (position - below) * (table[below + 1] - table[below]);
  }

  /** By focus and radius. */
  private double[][] intensities(int radii, double radialStep, double[] foci) {
    double k = 2 * Math.PI / wavelength;
    double[][] intensities = new double[foci.length][radii];
    for (int order = 0; order < 3; order++) {
      int n = order;
      double[] bessel = new double[(int) (k * na * radii * radialStep / BESSEL_STEP) + 2];
      Arrays.setAll(bessel, i -> BesselJ.value(n, i * BESSEL_STEP));
      double[][] re = new double[foci.length][radii];
      double[][] im = new double[foci.length][radii];
      double[] ring = new double[radii];
      for (int wave = 0; wave < WAVES; wave++) {
        double s = na * (wave + 0.5) / WAVES;
        Arrays.setAll(ring, r -> between(bessel, k * s * r * radialStep / BESSEL_STEP));
        Complex amplitude = amplitude(order, s);
        for (int z = 0; z < foci.length; z++) {
          double phase = -k * foci[z] * Math.sqrt(immersion * immersion - s * s);
          Complex field = amplitude.multiply(new Complex(Math.cos(phase), Math.sin(phase)));
          for (int r = 0; r < radii; r++) {
            re[z][r] += field.getReal() * ring[r];
            im[z][r] += field.getImaginary() * ring[r];
          }
        }
      }
      for (int z = 0; z < foci.length; z++) {
        for (int r = 0; r < radii; r++) {
          intensities[z][r] += (order == 1 ? 2 : 1) * (re[z][r] * re[z][r] + im[z][r] * im[z][r]);
        }
      }
    }
    return intensities;
  }

  /** Of the wave whose index times sine is {@code s}. */
  private Complex amplitude(int order, double s) {
    double ci = Math.sqrt(1 - s * s / (immersion * immersion));
    Complex cs = new Complex(1 - s * s / (sample * sample)).sqrt();
    Complex ts = cs.multiply(sample).add(immersion * ci).reciprocal().multiply(2 * immersion * ci);
    Complex tp = cs.multiply(immersion).add(sample * ci).reciprocal().multiply(2 * immersion * ci);
    Complex polarised =
        order == 1 ? tp.multiply(s / sample) : ts.add(tp.multiply(cs).multiply(1 - order));
    Complex travel = cs.multiply(new Complex(0, 2 * Math.PI / wavelength * sample * depth)).exp();
    return polarised.multiply(travel).multiply(s / Math.sqrt(ci));
  }
}
