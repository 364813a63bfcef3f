package org.adaptiverestoration.psf;

import org.apache.commons.math3.util.FastMath;

/**
 * The light of a round spot that passes a pinhole, by the spot's distance from it. Of a spinning
 * disk's other pinholes, which lie on a hexagonal grid, the nearest six are smeared into a ring,
 * and the rest into an even transmission beyond it.
 */
final class Pinholes {
  private static final int NEIGHBOURS = 6;

  /** The mask is the sum of an even transmission and of discs, each with a signed transmission. */
  private final double[] discRadii;

  private final double[] discTransmissions;
  private final double evenTransmission;
  private final double step;
  private final int reach;

  /** By the spot's distance, the area that each of its rings shares with the discs. */
  private final double[][] shared;

  /** For {@code radii} distances that are {@code step} apart. */
  Pinholes(Optics optics, double step, int radii) {
    this.step = step;
    double radius = Math.max(0.5, optics.pinholeRadius() / step);
    if (optics.modality() == Modality.SPINNING_DISK) {
      double spacing = Math.max(2 * radius, optics.pinholeSpacing() / step);
      double cell = Math.sqrt(3) / 2 * spacing * spacing;
      double ring = NEIGHBOURS * radius / (4 * spacing);
      double beyond = Math.sqrt((1 + NEIGHBOURS) * cell / Math.PI);
      evenTransmission = Math.PI * radius * radius / cell;
      discRadii = new double[] {radius, spacing - radius, spacing + radius, beyond};
      discTransmissions = new double[] {1, -ring, ring, -evenTransmission};
      reach = 2 + (int) Math.max(beyond, spacing + radius);
    } else {
      evenTransmission = 0;
      discRadii = new double[] {radius};
      discTransmissions = new double[] {1};
      reach = 2 + (int) radius;
    }
    shared = new double[radii][];
    for (int distance = 0; distance < radii; distance++) {
      int first = firstRing(distance);
      shared[distance] = new double[distance + reach - first];
      double inside = passing(Math.max(0, first - 0.5), distance);
      for (int i = 0; i < shared[distance].length; i++) {
        double upToHere = passing(first + i + 0.5, distance);
        shared[distance][i] = upToHere - inside;
        inside = upToHere;
      }
    }
  }

  private int firstRing(int distance) {
    return Math.max(0, distance - reach);
  }

  /** The light that the discs pass of an even spot of the given radius. */
  private double passing(double radius, int distance) {
    double light = 0;
    for (int disc = 0; disc < discRadii.length; disc++) {
      light += discTransmissions[disc] * overlap(radius, discRadii[disc], distance);
    }
    return light;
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
    double cosine = Math.max(-1, Math.min(1, (d * d + own * own - other * other) / (2 * d * own)));
    return own * own * (FastMath.acos(cosine) - cosine * Math.sqrt(1 - cosine * cosine));
  }

  /** How many radii of the spot {@link #passed} reads. */
  int spotRadii() {
    return shared.length + reach;
  }

  /** The light that passes at each distance, of a spot whose whole light is {@code power}. */
  double[] passed(double[] spot, double power) {
    double[] passed = new double[shared.length];
    for (int distance = 0; distance < passed.length; distance++) {
      int first = firstRing(distance);
      double light = 0;
      for (int i = 0; i < shared[distance].length; i++) {
        light += shared[distance][i] * spot[first + i];
      }
      passed[distance] = Math.max(0, light * step * step + evenTransmission * power);
    }
    return passed;
  }
}
