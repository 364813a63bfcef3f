package org.adaptiverestoration.spectrum;

/**
 * The spectrum c (D + (1 - r)^2 / r)^-p of a field that is alike in all directions of the plane,
 * where D is the gain of the Laplacian. With p = 1.5 its correlation falls by about r a pixel: it
 * is Davarian's Markov model without the preference for rows and columns.
 */
public final class MarkovSpectrum implements SpectrumModel {
  /** The exponent of an exponential correlation in a plane. */
  public static final double EXPONENTIAL = 1.5;

  private final double scale;
  private final double correlation;
  private final double exponent;
  private final double depthWeight;
  private final double knee;

  /** {@code depthWeight} is the square of a pixel's width over a slice's depth. */
  public MarkovSpectrum(double scale, double correlation, double exponent, double depthWeight) {
    this.scale = scale;
    this.correlation = correlation;
    this.exponent = exponent;
    this.depthWeight = depthWeight;
    this.knee = knee(correlation);
  }

  static double knee(double correlation) {
    return (1 - correlation) * (1 - correlation) / correlation;
  }

  @Override
  public double power(Frequencies frequencies, int bin) {
    double base = frequencies.laplacian(bin, depthWeight) + knee;
    return scale
        * (exponent == EXPONENTIAL ? 1 / (base * Math.sqrt(base)) : Math.pow(base, -exponent));
  }

  public double scale() {
    return scale;
  }

  public double correlation() {
    return correlation;
  }

  public double exponent() {
    return exponent;
  }

  public double depthWeight() {
    return depthWeight;
  }
}
