package org.adaptiverestoration.psf;

/**
 * A microscope's response to a point as a function of radius, at any focus. A confocal's is the
 * excitation's intensity times the emission that passes the pinhole.
 */
final class RadialProfiles {
  private static final int STEPS_PER_AIRY_RADIUS = 32;

  private final double step;
  private final int radii;
  private final Pupil emission;
  private final Pupil excitation;
  private final double[][] throughPinhole;

  /**
   * Profiles out to {@code reach}, for focus positions from {@code nearest} to {@code farthest}.
   */
  RadialProfiles(Optics optics, double reach, double nearest, double farthest) {
    step = optics.airyRadius() / STEPS_PER_AIRY_RADIUS;
    radii = (int) Math.ceil(reach / step) + 1;
    if (optics.isConfocal()) {
      double pinhole = Math.max(step, optics.pinholeRadius()) / step;
      int wider = radii + (int) pinhole + 2;
      emission = new Pupil(optics, optics.emission(), step, wider, nearest, farthest);
      excitation = new Pupil(optics, optics.excitation(), step, radii, nearest, farthest);
      throughPinhole = new double[radii][wider];
      for (int r = 0; r < radii; r++) {
        for (int ring = 0; ring < wider; ring++) {
          throughPinhole[r][ring] =
              overlap(ring + 0.5, pinhole, r) - overlap(Math.max(0, ring - 0.5), pinhole, r);
        }
      }
    } else {
      emission = new Pupil(optics, optics.emission(), step, radii, nearest, farthest);
      excitation = null;
      throughPinhole = null;
    }
  }

  /**
   * The area shared by discs of radii {@code a} and {@code b} whose centres are {@code d} apart.
   */
  private static double overlap(double a, double b, double d) {
    if (d >= a + b) {
      return 0;
    }
    if (d <= Math.abs(a - b)) {
      return Math.PI * Math.pow(Math.min(a, b), 2);
    }
    return segment(a, b, d) + segment(b, a, d);
  }

  private static double segment(double own, double other, double d) {
    double cosine = (d * d + own * own - other * other) / (2 * d * own);
    double angle = Math.acos(Math.max(-1, Math.min(1, cosine)));
    return own * own * (angle - Math.sin(2 * angle) / 2);
  }

  /** The distance between the radii of a profile. */
  double step() {
    return step;
  }

  double[] at(double focus) {
    double[] emitted = emission.intensity(focus);
    if (excitation == null) {
      return emitted;
    }
    double[] detected = excitation.intensity(focus);
    for (int r = 0; r < radii; r++) {
      double passed = 0;
      for (int ring = 0; ring < emitted.length; ring++) {
        passed += throughPinhole[r][ring] * emitted[ring];
      }
      detected[r] *= passed;
    }
    return detected;
  }
}
