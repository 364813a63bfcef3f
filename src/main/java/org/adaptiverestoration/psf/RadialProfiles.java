package org.adaptiverestoration.psf;

import java.util.Arrays;

/**
 * A microscope's response to a point as a function of radius, at any focus.
 *
 * <ul>
 *   <li>Confocal: the excitation times the emission that passes the pinhole.
 *   <li>Spinning disk: the camera sees the emission, times the excitation that has come through any
 *       pinhole.
 *   <li>Two-photon: the square of the excitation.
 *   <li>Light sheet: the emission times the sheet's profile.
 * </ul>
 */
final class RadialProfiles {
  /** Summing rings this wide over a pinhole is right to 0.3% of the peak. */
  private static final int STEPS_PER_AIRY_RADIUS = 16;

  private final Optics optics;
  private final double step;
  private final double centre;
  private final Pupil imaged;
  private final Pinholes pinholes;
  private final Pupil masked;

  /**
   * Profiles out to {@code reach}, for focus positions up to {@code span} from {@code centre}, on
   * which a light sheet lies.
   */
  RadialProfiles(Optics optics, double reach, double centre, double span) {
    this.optics = optics;
    this.centre = centre;
    step = optics.airyRadius() / STEPS_PER_AIRY_RADIUS;
    int radii = (int) Math.ceil(reach / step) + 1;
    Modality kind = optics.modality();
    boolean scans = kind == Modality.CONFOCAL || kind == Modality.TWO_PHOTON;
    imaged = pupil(scans ? optics.excitation() : optics.emission(), radii, span);
    pinholes = kind.hasPinhole() ? new Pinholes(optics, step, radii) : null;
    masked =
        kind.hasPinhole()
            ? pupil(scans ? optics.emission() : optics.excitation(), pinholes.spotRadii(), span)
            : null;
  }

  private Pupil pupil(double wavelength, int radii, double span) {
    return new Pupil(optics, wavelength, step, radii, centre - span, centre + span);
  }

  /** The distance between the radii of a profile. */
  double step() {
    return step;
  }

  /** The profile with the focus {@code defocus} beyond the centre. */
  double[] at(double defocus) {
    double[] profile = imaged.intensity(centre + defocus);
    double[] factors = factors(profile, defocus);
    for (int r = 0; r < profile.length; r++) {
      profile[r] *= factors[r];
    }
    return profile;
  }

  private double[] factors(double[] profile, double defocus) {
    if (pinholes != null) {
      return pinholes.passed(masked.intensity(centre + defocus), masked.power());
    } else if (optics.modality() == Modality.TWO_PHOTON) {
      return profile;
    }
    boolean sheet = optics.modality() == Modality.LIGHT_SHEET;
    double[] lit = new double[profile.length];
    Arrays.fill(lit, sheet ? Math.pow(2, -Math.pow(2 * defocus / optics.sheetThickness(), 2)) : 1);
    return lit;
  }
}
