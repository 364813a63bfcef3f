package org.adaptiverestoration.noise;

import java.util.Optional;

/** Which of the automatic corrections that rest on the noise are made. It is immutable. */
public final class NoiseSettings {
  /** Spikes and correlation are sought; whether the signal is followed is left to the method. */
  public static final NoiseSettings DEFAULTS = new NoiseSettings(true, true, Optional.empty());

  private final boolean spikes;
  private final boolean correlation;
  private final Optional<Boolean> following;

  private NoiseSettings(boolean spikes, boolean correlation, Optional<Boolean> following) {
    this.spikes = spikes;
    this.correlation = correlation;
    this.following = following;
  }

  /** When not {@code sought}, hot pixels and salt and pepper count as data. */
  public NoiseSettings withSpikes(boolean sought) {
    return new NoiseSettings(sought, correlation, following);
  }

  /** When not {@code sought}, the noise is taken to be white. */
  public NoiseSettings withCorrelation(boolean sought) {
    return new NoiseSettings(spikes, sought, following);
  }

  /** Unless the signal is {@code followed}, one fit serves a series; see {@link SignalClasses}. */
  public NoiseSettings withSignal(boolean followed) {
    return new NoiseSettings(spikes, correlation, Optional.of(followed));
  }

  /** With the signal followed, unless {@link #withSignal} has said otherwise. */
  public NoiseSettings followingByDefault() {
    return withSignal(following.orElse(true));
  }

  boolean seeksSpikes() {
    return spikes;
  }

  boolean seeksCorrelation() {
    return correlation;
  }

  boolean followsSignal() {
    return following.orElse(false);
  }
}
