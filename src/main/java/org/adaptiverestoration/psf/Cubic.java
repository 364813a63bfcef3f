package org.adaptiverestoration.psf;

/** Lagrange's cubic through four evenly spaced values, at -1, 0, 1 and 2. */
final class Cubic {
  static final int POINTS = 4;

  private Cubic() {}

  /** The weight of value {@code i}, counted from 0, in the cubic at {@code t} from 0 to 1. */
  static double weight(int i, double t) {
    switch (i) {
      case 0:
        return -t * (t - 1) * (t - 2) / 6;
      case 1:
        return (t + 1) * (t - 1) * (t - 2) / 2;
      case 2:
        return -(t + 1) * t * (t - 2) / 2;
      default:
        return (t + 1) * t * (t - 1) / 6;
    }
  }
}
