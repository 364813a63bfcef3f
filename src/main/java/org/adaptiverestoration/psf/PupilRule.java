package org.adaptiverestoration.psf;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;

/**
 * A Gauss-Legendre rule over the angles of a pupil, with as many nodes as the integrand's phase
 * needs. The integrand has a square root's kink at the critical angle, so the rule is split there,
 * and each side is taken in a variable whose square is the distance from the kink.
 */
final class PupilRule {
  private static final GaussIntegrator PANEL = new GaussIntegratorFactory().legendre(16, 0, 1);

  /** A panel integrates a wave of this many radians to five digits. */
  private static final double RADIANS_PER_PANEL = 32;

  private static final int MOST_PANELS = 256;
  private static final int PROBES = 64;

  private final List<Double> angles = new ArrayList<>();
  private final List<Double> weights = new ArrayList<>();
  private final DoubleBinaryOperator phaseBetween;

  /** {@code phaseBetween} bounds the radians that the integrand turns between two near angles. */
  PupilRule(Optics optics, DoubleBinaryOperator phaseBetween) {
    this.phaseBetween = phaseBetween;
    double top = Math.asin(optics.aperture() / optics.immersionIndex());
    if (optics.sampleIndex() >= optics.immersionIndex()) {
      cover(0, top, 1);
    } else {
      double critical = Math.asin(optics.sampleIndex() / optics.immersionIndex());
      cover(Math.min(top, critical), 0, 2);
      if (critical < top) {
        cover(critical, top, 2);
      }
    }
  }

  /** Adds nodes for angle = from + (to - from) t^power, with t from 0 to 1. */
  private void cover(double from, double to, int power) {
    double fastest = 0;
    for (int i = 0; i < PROBES; i++) {
      double a = from + (to - from) * Math.pow((double) i / PROBES, power);
      double b = from + (to - from) * Math.pow((i + 1.0) / PROBES, power);
      fastest = Math.max(fastest, PROBES * phaseBetween.applyAsDouble(a, b));
    }
    int panels = (int) Math.min(MOST_PANELS, 2 + fastest / RADIANS_PER_PANEL);
    for (int panel = 0; panel < panels; panel++) {
      for (int node = 0; node < PANEL.getNumberOfPoints(); node++) {
        double t = (panel + PANEL.getPoint(node)) / panels;
        double slope = Math.abs(to - from) * power * Math.pow(t, power - 1);
        angles.add(from + (to - from) * Math.pow(t, power));
        weights.add(slope * PANEL.getWeight(node) / panels);
      }
    }
  }

  int size() {
    return angles.size();
  }

  double angle(int node) {
    return angles.get(node);
  }

  double weight(int node) {
    return weights.get(node);
  }
}
