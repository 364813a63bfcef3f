package org.adaptiverestoration.spectrum;

/** Davarian's model as printed: the product of a first-order Markov process along each axis. */
public final class SeparableMarkovSpectrum implements SpectrumModel {
  private final double variance;
  private final double correlation;

  public SeparableMarkovSpectrum(double variance, double correlation) {
    this.variance = variance;
    this.correlation = correlation;
  }

  /** The eigenvalues of the circulant covariance, eq. 6-44, on a grid of K = 2N - 2 pixels. */
  @Override
  public double power(Frequencies frequencies, int bin) {
    double power = variance;
    for (int axis = 0; axis < 3; axis++) {
      int size = frequencies.shape().size(axis);
      if (size > 1) {
        double sign = frequencies.index(axis, bin) % 2 == 0 ? 1 : -1;
        power *= line(correlation, frequencies.curvature(axis, bin));
        power *= 1 - sign * Math.pow(correlation, size / 2.0);
      }
    }
    return power;
  }

  /** The spectrum of an endless line of unit variance; {@code curvature} is 2 - 2 cos t. */
  static double line(double correlation, double curvature) {
    return (1 - correlation * correlation)
        / ((1 - correlation) * (1 - correlation) + correlation * curvature);
  }

  public double correlation() {
    return correlation;
  }
}
