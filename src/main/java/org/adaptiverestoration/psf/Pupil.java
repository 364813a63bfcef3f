package org.adaptiverestoration.psf;

import org.adaptiverestoration.image.Parallel;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.interpolation.SplineInterpolator;
import org.apache.commons.math3.special.BesselJ;

/**
 * The scalar diffraction integral of Gibson and Lanni for one wavelength, on a fixed set of radii:
 * the squared magnitude of the integral of J0(k r s) exp(i k OPD(s)) s ds over s from 0 to NA, with
 * OPD = depth sqrt(ns^2 - s^2) - focus sqrt(ni^2 - s^2). With matched indices it is Born and
 * Wolf's, without the small-angle approximation.
 */
final class Pupil {
  private static final int FEWEST_ZONES = 128;
  private static final int MOST_ZONES = 4096;
  private static final double ZONES_PER_RADIAN = 2;

  private final double[] amplitude;
  private final double[] samplePhase;
  private final double[] phasePerFocus;
  private final double[][] bessel;

  /**
   * Prepares {@code radii} radii that are {@code step} apart, for focus positions from {@code
   * nearest} to {@code farthest} beyond the coverslip.
   */
  Pupil(Optics optics, double wavelength, double step, int radii, double nearest, double farthest) {
    double k = 2 * Math.PI / wavelength;
    double aperture = optics.aperture();
    double widest = k * aperture * step * (radii - 1);
    double swing = Math.max(pathSwing(optics, nearest), pathSwing(optics, farthest));
    int zones = (int) Math.min(MOST_ZONES, FEWEST_ZONES + ZONES_PER_RADIAN * (widest + k * swing));
    amplitude = new double[zones];
    samplePhase = new double[zones];
    phasePerFocus = new double[zones];
    for (int zone = 0; zone < zones; zone++) {
      double s = aperture * (zone + 0.5) / zones;
      // Past the critical angle the wave in the sample is evanescent: it decays with depth.
      double decay = k * optics.depth() * axial(s, optics.sampleIndex());
      amplitude[zone] = 2 * (zone + 0.5) / zones / zones * Math.exp(-decay);
      samplePhase[zone] = k * optics.depth() * axial(optics.sampleIndex(), s);
      phasePerFocus[zone] = k * axial(optics.immersionIndex(), s);
    }
    UnivariateFunction j0 = besselTable(widest);
    bessel = new double[radii][zones];
    Parallel.forEach(
        radii,
        radius -> {
          for (int zone = 0; zone < zones; zone++) {
            bessel[radius][zone] = j0.value(k * aperture * step * radius * (zone + 0.5) / zones);
          }
        });
  }

  /** How much the path difference rises and falls across the pupil. */
  private static double pathSwing(Optics optics, double focus) {
    double swing = 0;
    double last = 0;
    for (int i = 0; i <= FEWEST_ZONES; i++) {
      double s = optics.aperture() * i / FEWEST_ZONES;
      double path =
          optics.depth() * axial(optics.sampleIndex(), s)
              - focus * axial(optics.immersionIndex(), s);
      swing += i == 0 ? 0 : Math.abs(path - last);
      last = path;
    }
    return swing;
  }

  private static double axial(double index, double lateral) {
    return Math.sqrt(Math.max(0, index * index - lateral * lateral));
  }

  /** J0 is slow to evaluate and smooth, so a spline through a few values stands in for it. */
  private static UnivariateFunction besselTable(double widest) {
    double step = 0.125;
    int margin = 16;
    double[] x = new double[(int) (widest / step) + 2 * margin];
    double[] y = new double[x.length];
    for (int i = 0; i < x.length; i++) {
      x[i] = (i - margin) * step;
      y[i] = BesselJ.value(0, Math.abs(x[i]));
    }
    return new SplineInterpolator().interpolate(x, y);
  }

  /** The intensity at each radius, with the objective moved {@code focus} past the coverslip. */
  double[] intensity(double focus) {
    double[] re = new double[amplitude.length];
    double[] im = new double[amplitude.length];
    for (int zone = 0; zone < re.length; zone++) {
      double phase = samplePhase[zone] - focus * phasePerFocus[zone];
      re[zone] = amplitude[zone] * Math.cos(phase);
      im[zone] = amplitude[zone] * Math.sin(phase);
    }
    double[] intensity = new double[bessel.length];
    for (int radius = 0; radius < intensity.length; radius++) {
      double[] j0 = bessel[radius];
      double sumRe = 0;
      double sumIm = 0;
      for (int zone = 0; zone < re.length; zone++) {
        sumRe += j0[zone] * re[zone];
        sumIm += j0[zone] * im[zone];
      }
      intensity[radius] = sumRe * sumRe + sumIm * sumIm;
    }
    return intensity;
  }
}
