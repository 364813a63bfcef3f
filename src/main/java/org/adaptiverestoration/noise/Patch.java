package org.adaptiverestoration.noise;

/**
 * A small block of pixels, summed up as its energy per coefficient in bands of orthonormal
 * polynomials. White noise puts its variance into each band, independently; the scene fills the low
 * degrees first.
 */
final class Patch {
  /** The brightness, weighted as the pixels are in {@link #fine}. */
  final double mean;

  /** The energy of slopes and curvatures. */
  final double coarse;

  /** The energy of the middle degrees. */
  final double texture;

  /** The energy of the highest degrees. */
  final double fine;

  /** The number of coefficients in {@link #fine}. */
  final int freedom;

  /** The share of pixels at the lowest value of the image. */
  final double black;

  /** The share of pixels that equal the one before. */
  final double repeated;

  Patch(double mean, double[] bands, int freedom, double black, double repeated) {
    this.mean = mean;
    this.coarse = bands[0];
    this.texture = bands[1];
    this.fine = bands[2];
    this.freedom = freedom;
    this.black = black;
    this.repeated = repeated;
  }

  /** Whether this is an edge between areas with no noise at all. */
  boolean isDrawn() {
    return repeated > 0.4 && coarse > 4 * fine;
  }
}
