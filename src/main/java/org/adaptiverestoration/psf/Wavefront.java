package org.adaptiverestoration.psf;

import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/**
 * The optical path across the pupil, in micrometres, by a ray's angle in the immersion medium:
 * depth ns cos(angle in the sample) - focus ni cos(angle) (Gibson and Lanni), plus the extra
 * spherical aberration.
 */
final class Wavefront {
  private static final int ZONES = 64;

  /** Keeps the secant finite for an NA that equals the immersion's index. */
  private static final double LEAST_COSINE = 0.1;

  private final Optics optics;
  private final SimpleRegression pistonAndDefocus = new SimpleRegression();
  private final double pathPerSecant;

  Wavefront(Optics optics) {
    this.optics = optics;
    for (int zone = 0; zone < ZONES; zone++) {
      double cosine = Math.cos(angleEnclosing((zone + 0.5) / ZONES));
      pistonAndDefocus.addData(cosine, secant(cosine));
    }
    double squares = 0;
    for (int zone = 0; zone < ZONES; zone++) {
      squares += Math.pow(balancedSecant(Math.cos(angleEnclosing((zone + 0.5) / ZONES))), 2);
    }
    double path = optics.sphericalAberration() * optics.emission() / (2 * Math.PI);
    pathPerSecant = path == 0 ? 0 : -path / Math.sqrt(squares / ZONES);
  }

  private static double secant(double cosine) {
    return 1 / Math.max(LEAST_COSINE, cosine);
  }

  private double balancedSecant(double cosine) {
    return secant(cosine) - pistonAndDefocus.predict(cosine);
  }

  /** The angle of the rays that enclose {@code share} of the pupil's area. */
  double angleEnclosing(double share) {
    return Math.asin(Math.sqrt(share) * optics.aperture() / optics.immersionIndex());
  }

  /** The cosine of the ray's angle in the sample, which is imaginary past the critical angle. */
  Complex cosineInSample(double angle) {
    double square =
        1 - Math.pow(optics.immersionIndex() * Math.sin(angle) / optics.sampleIndex(), 2);
    return new Complex(Math.sqrt(Math.max(0, square)), Math.sqrt(Math.max(0, -square)));
  }

  /**
   * The path with the objective moved {@code focus} past the coverslip; its imaginary part damps.
   */
  Complex path(double angle, double focus) {
    double cosine = Math.cos(angle);
    double extra = pathPerSecant == 0 ? 0 : pathPerSecant * balancedSecant(cosine);
    return cosineInSample(angle)
        .multiply(optics.depth() * optics.sampleIndex())
        .add(extra - focus * optics.immersionIndex() * cosine);
  }

  /** How far from the axis the rays pass at {@code focus}: the path's steepest slope. */
  double coneRadius(double focus) {
    double radius = 0;
    for (int zone = 0; zone < ZONES; zone++) {
      double inner = (double) zone / ZONES;
      double outer = (zone + 1.0) / ZONES;
      double rise =
          path(angleEnclosing(outer * outer), focus).getReal()
              - path(angleEnclosing(inner * inner), focus).getReal();
      radius = Math.max(radius, Math.abs(rise) * ZONES / optics.aperture());
    }
    return radius;
  }
}
