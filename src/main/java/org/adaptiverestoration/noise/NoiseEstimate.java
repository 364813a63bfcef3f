package org.adaptiverestoration.noise;

import org.adaptiverestoration.image.Sample;
import org.adaptiverestoration.image.Statistics;

/** The noise of one channel, in its own units. */
public final class NoiseEstimate {
  private final double deviation;
  private final Statistics statistics;
  private final double floor;

  private final Spikes spikes;
  private final PhotonNoise photons;
  private final NoiseSpectrum spectrum;
  private final double presentShare;

  NoiseEstimate(
      double deviation,
      Statistics statistics,
      Spikes spikes,
      PhotonNoise photons,
      NoiseSpectrum spectrum) {
    this(deviation, statistics, spikes, photons, spectrum, 1);
  }

  private NoiseEstimate(
      double deviation,
      Statistics statistics,
      Spikes spikes,
      PhotonNoise photons,
      NoiseSpectrum spectrum,
      double presentShare) {
    this.presentShare = presentShare;
    this.deviation = deviation;
    this.statistics = statistics;
    this.spikes = spikes;
    this.photons = photons;
    this.spectrum = spectrum;

    double scale = statistics.range() > 0 ? statistics.range() : Math.abs(statistics.mean());
    floor = 1e-4 * (scale > 0 ? scale : 1);
  }

  /**
   * The standard deviation of a pixel, spikes apart; 0 if there is none. Where the noise grows with
   * the signal, it is the root of the mean variance.
   */
  public double deviation() {
    return deviation;
  }

  /** {@link #deviation()}, but at least 1/10000 of the range of values, and never 0. */
  public double usableDeviation() {
    return usable(deviation);
  }

  /** A deviation known from elsewhere, under the floor of {@link #usableDeviation()}. */
  public double usable(double known) {
    return Math.max(known, floor);
  }

  public double spikeFraction() {
    return spikes.fraction();
  }

  public Spikes spikes() {
    return spikes;
  }

  /** The variance of a pixel whose mean is {@code level}: on the photon line if that is evident. */
  public double varianceAt(double level) {
    return photons.isEvident() ? photons.safeVarianceAt(level) : deviation * deviation;
  }

  /** How the variance is spread over the frequencies, at every brightness. */
  public NoiseSpectrum spectrum() {
    return spectrum;
  }

  /** How the variance depends on the brightness. */
  public PhotonNoise photons() {
    return photons;
  }

  /**
   * The share of the variance that the sample holds on average: 1, but for transformed counts of
   * under about one photon, whose noise reaches the deviation only where there is light.
   */
  public double presentShare() {
    return presentShare;
  }

  /**
   * This estimate for noise that reaches {@code peak}, but on average has a share of its variance.
   */
  NoiseEstimate reaching(double peak, double share) {
    return new NoiseEstimate(peak, statistics, spikes, photons, spectrum, share);
  }

  NoiseEstimate withSpikes(Spikes rule) {
    return new NoiseEstimate(deviation, statistics, rule, photons, spectrum);
  }

  NoiseEstimate withDeviation(double measured) {
    return new NoiseEstimate(measured, statistics, spikes, photons, spectrum);
  }

  /** This camera's noise in another {@code sample}, whose brightness gives its mean variance. */
  NoiseEstimate on(Sample sample) {
    Statistics values = Excerpts.statistics(sample.map(spikes::masked).pieces());
    return new NoiseEstimate(
        Math.sqrt(varianceAt(values.mean())), values, spikes, photons, spectrum);
  }

  /** This estimate with a line that was measured in another way, and its mean variance. */
  NoiseEstimate withPhotons(PhotonNoise line) {
    return new NoiseEstimate(
        Math.max(deviation, Math.sqrt(line.varianceAt(mean()))),
        statistics,
        spikes,
        line,
        spectrum);
  }

  /** The mean number of photons in a pixel, read noise included; infinite with no photon line. */
  public double meanPhotons() {
    return photons.rises()
        ? photons.varianceAt(mean()) / (photons.gain() * photons.gain())
        : Double.POSITIVE_INFINITY;
  }

  /** The mean brightness, spikes apart. */
  double mean() {
    return statistics.mean();
  }
}
