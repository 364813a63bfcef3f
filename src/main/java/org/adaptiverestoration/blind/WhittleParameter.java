package org.adaptiverestoration.blind;

/** The unknowns of a {@link WhittleFit}, each with its start and its range under either leeway. */
enum WhittleParameter {
  /** The logarithm of the scene's power. */
  SCALE(0, -60, 90, -60, 90),
  /** The logarithm of the noise's power. */
  NOISE(0, -12, 40, -12, 40),
  /** The scene falls as the squared frequency to this power. */
  EXPONENT(1.3, 1, 1.7, 0, 2.2),
  /** The variance of the Gaussian, in square pixels; the size of the block may limit it further. */
  SOFTNESS(0.2, 0, 0.7, 0, 1e3),
  /** The scene's preference for directions. */
  COS_2(0, -1.5, 1.5, -1.5, 1.5),
  SIN_2(0, -1.5, 1.5, -1.5, 1.5),
  COS_4(0, -1, 1, -1, 1),
  SIN_4(0, -1, 1, -1, 1),
  /** The noise's fall along each axis, as by a short filter and as by interpolation. */
  FILTERED_X(0, 0, 0, -1, 2),
  FILTERED_Y(0, 0, 0, -1, 2),
  INTERPOLATED_X(0, 0, 0, 0, 2),
  INTERPOLATED_Y(0, 0, 0, 0, 2),
  /** The logarithm of the squared frequency below which the scene is flat. */
  KNEE(-5, -9, -1.5, -9, 0),
  /** The logarithm of the share of the scene's power that escapes the blur. */
  ESCAPING(-11, -80, -80, -18, -7.5),
  /** The logarithm of the blur's size. */
  SIZE(0, 0, 5, 0, 5),
  ANGLE(0, -1e3, 1e3, -1e3, 1e3);

  private final double start;
  private final double[] lows;
  private final double[] highs;

  WhittleParameter(double start, double low, double high, double wideLow, double wideHigh) {
    this.start = start;
    lows = new double[] {low, wideLow};
    highs = new double[] {high, wideHigh};
  }

  double start(Leeway leeway) {
    return Math.max(low(leeway), Math.min(high(leeway), start));
  }

  double low(Leeway leeway) {
    return lows[leeway.ordinal()];
  }

  double high(Leeway leeway) {
    return highs[leeway.ordinal()];
  }
}
