package org.adaptiverestoration.psf;

import org.adaptiverestoration.image.Parallel;
import org.apache.commons.math3.complex.Complex;

/**
 * The diffraction integrals for one wavelength, on a fixed set of radii. Each is the integral over
 * the angle of amplitude Jn(k r ni sin(angle)) exp(i k path), and the intensity is the sum of their
 * squared magnitudes. The vectorial model has three, with n = 0, 1 and 2 (Richards and Wolf 1959,
 * with the Fresnel coefficients of Torok et al. 1995); the scalar model has one.
 */
final class Pupil {
  /** Light that has decayed this far adds nothing, and would slow the sums as subnormal numbers. */
  private static final double FAINTEST = 1e-15;

  private final int radii;
  private final double[] phasePerFocus;

  /** By node and order, with the node's weight and its phase at the coverslip. */
  private final Complex[][] amplitudes;

  /** By node, order and radius. */
  private final float[][][] bessel;

  private final double power;

  /**
   * Prepares {@code radii} radii that are {@code step} apart, for focus positions from {@code
   * nearest} to {@code farthest} beyond the coverslip.
   */
  Pupil(Optics optics, double wavelength, double step, int radii, double nearest, double farthest) {
    this.radii = radii;
    double k = 2 * Math.PI / wavelength;
    double index = optics.immersionIndex();
    double reach = step * (radii - 1);
    Wavefront front = new Wavefront(optics);
    PupilRule rule =
        new PupilRule(
            optics,
            (a, b) -> {
              double near = front.path(a, nearest).subtract(front.path(b, nearest)).abs();
              double far = front.path(a, farthest).subtract(front.path(b, farthest)).abs();
              return k
                  * (Math.max(near, far) + reach * index * Math.abs(Math.sin(a) - Math.sin(b)));
            });
    phasePerFocus = new double[rule.size()];
    amplitudes = new Complex[rule.size()][];
    double carried = 0;
    for (int node = 0; node < rule.size(); node++) {
      double angle = rule.angle(node);
      phasePerFocus[node] = -k * index * Math.cos(angle);
      Complex wave = front.path(angle, 0).multiply(new Complex(0, k)).exp();
      wave = wave.abs() < FAINTEST ? Complex.ZERO : wave.multiply(rule.weight(node));
      amplitudes[node] = amplitudes(optics, angle, front.cosineInSample(angle));
      for (int order = 0; order < amplitudes[node].length; order++) {
        amplitudes[node][order] = amplitudes[node][order].multiply(wave);
        carried +=
            Math.pow(amplitudes[node][order].abs(), 2)
                / (rule.weight(node) * Math.sin(angle) * Math.cos(angle));
      }
    }
    power = 2 * Math.PI * carried / Math.pow(k * index, 2);
    BesselTable table = new BesselTable(k * optics.aperture() * reach);
    bessel = new float[rule.size()][amplitudes[0].length][];
    Parallel.forEach(
        rule.size(),
        node -> {
          double perRadius = k * index * Math.sin(rule.angle(node)) * step;
          for (int order = 0; order < bessel[node].length; order++) {
            bessel[node][order] = table.sampled(order, perRadius, radii);
          }
        });
  }

  /** By order, and scaled so that the focus is about as bright at any NA. */
  private static Complex[] amplitudes(Optics optics, double angle, Complex cosineInSample) {
    double ni = optics.immersionIndex();
    double ns = optics.sampleIndex();
    double sine = Math.sin(angle);
    double cosine = Math.cos(angle);
    double zone = sine * Math.pow(ni / optics.aperture(), 2);
    if (optics.model() == PsfModel.SCALAR) {
      return new Complex[] {new Complex(zone * cosine)};
    }
    Complex incident = new Complex(2 * ni * cosine * zone * Math.sqrt(cosine));
    Complex across = incident.divide(cosineInSample.multiply(ns).add(ni * cosine));
    Complex along = incident.divide(cosineInSample.multiply(ni).add(ns * cosine));
    return new Complex[] {
      across.add(along.multiply(cosineInSample)),
      along.multiply(Math.sqrt(2) * ni * sine / ns),
      across.subtract(along.multiply(cosineInSample))
    };
  }

  /** The intensity's integral over a whole plane, which by Parseval is the same at any focus. */
  double power() {
    return power;
  }

  /** The intensity at each radius, with the objective moved {@code focus} past the coverslip. */
  double[] intensity(double focus) {
    int orders = amplitudes[0].length;
    float[][] fields = new float[2 * orders][radii];
    for (int node = 0; node < amplitudes.length; node++) {
      double phase = focus * phasePerFocus[node];
      Complex turn = new Complex(Math.cos(phase), Math.sin(phase));
      for (int order = 0; order < orders; order++) {
        Complex wave = amplitudes[node][order].multiply(turn);
        add(fields[2 * order], (float) wave.getReal(), bessel[node][order]);
        add(fields[2 * order + 1], (float) wave.getImaginary(), bessel[node][order]);
      }
    }
    double[] intensity = new double[radii];
    for (float[] field : fields) {
      for (int radius = 0; radius < radii; radius++) {
        intensity[radius] += (double) field[radius] * field[radius];
      }
    }
    return intensity;
  }

  private static void add(float[] sum, float factor, float[] term) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += factor * term[i];
    }
  }
}
