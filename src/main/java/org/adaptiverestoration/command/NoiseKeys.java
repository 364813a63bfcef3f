package org.adaptiverestoration.command;

import org.adaptiverestoration.noise.NoiseSettings;

/**
 * The words for the keys that switch off the corrections of the noise, and their meaning. They are
 * declared as the {@link CorrectionKeys} are.
 */
final class NoiseKeys {
  static final String SPIKES = "Find hot pixels and spikes";
  static final String SPIKES_HELP =
      "auto finds hot pixels, cosmic rays and salt and pepper, and leaves them out. With never they count as data.";
  static final String CORRELATION = "Allow for correlated noise";
  static final String CORRELATION_HELP =
      "auto measures how scanners, interpolation or JPEG tie the noise of neighbours together. With never the pixels are taken to be independent.";
  static final String SIGNAL = "Follow the signal through a series";
  static final String SIGNAL_HELP =
      "auto smooths far brighter or dimmer frames or slices by their own signal. With never all frames get the same filter.";

  private NoiseKeys() {}

  static NoiseSettings chosen(Mending spikes, Mending correlation) {
    return NoiseSettings.DEFAULTS
        .withSpikes(spikes == Mending.AUTO)
        .withCorrelation(correlation == Mending.AUTO);
  }
}
