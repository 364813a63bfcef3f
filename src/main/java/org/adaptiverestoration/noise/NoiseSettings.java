package org.adaptiverestoration.noise;

/** What the {@link NoiseEstimator} looks for besides the level of the noise. It is immutable. */
public final class NoiseSettings {
  /** Spikes and correlation are both looked for. */
  public static final NoiseSettings DEFAULTS = new NoiseSettings(true, true);

  private final boolean spikes;
  private final boolean correlation;

  private NoiseSettings(boolean spikes, boolean correlation) {
    this.spikes = spikes;
    this.correlation = correlation;
  }

  /** When not {@code sought}, hot pixels and salt and pepper count as data. */
  public NoiseSettings withSpikes(boolean sought) {
    return new NoiseSettings(sought, correlation);
  }

  /** When not {@code sought}, the noise is taken to be white. */
  public NoiseSettings withCorrelation(boolean sought) {
    return new NoiseSettings(spikes, sought);
  }

  boolean seeksSpikes() {
    return spikes;
  }

  boolean seeksCorrelation() {
    return correlation;
  }
}
