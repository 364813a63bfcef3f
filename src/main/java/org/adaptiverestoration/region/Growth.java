package org.adaptiverestoration.region;

/** A rule for growing the neighbourhood of each pixel. */
public interface Growth {
  /** Leaves the neighbourhood of the given pixel in {@code grower}. */
  void grow(RegionGrower grower, int x, int y);

  /** Eq. 4.1: pixels within {@code tolerance} of the seed. */
  static Growth additive(double tolerance) {
    return (grower, x, y) -> grower.grow(x, y, tolerance);
  }

  /** Eq. 4.2: pixels that differ from the seed by at most {@code share} of its value. */
  static Growth multiplicative(double share) {
    return (grower, x, y) -> grower.grow(x, y, share * Math.abs(grower.guideAt(x, y)));
  }
}
