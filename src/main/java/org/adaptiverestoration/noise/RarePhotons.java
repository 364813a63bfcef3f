package org.adaptiverestoration.noise;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/**
 * Recognises an analog detector in dim light, each of whose photons stands far above the electronic
 * noise. Most dark patches then hold no photon at all and the rest a few, so the variance at each
 * brightness follows no line, though its sum over all patches does.
 */
final class RarePhotons {
  /** A photon must be this many deviations of the dark noise. */
  private static final double LEAST_GAIN = 3;

  /** One hot pixel or star makes a patch look like 0.04 photons a pixel at most. */
  private static final double LEAST_PHOTONS = 0.1;

  private static final int FEWEST_LEVELS = 2;

  /** The most by which the gains that the levels show may differ, as a factor. */
  private static final double MOST_SPREAD = 3;

  /** A level with more than this times the least variance holds photons. */
  private static final double DARK = 1.5;

  final double gain;
  final double intercept;

  private RarePhotons(double gain, double intercept) {
    this.gain = gain;
    this.intercept = intercept;
  }

  /** The line of such a detector, if the {@code calm} levels of the {@code patches} show one. */
  static Optional<RarePhotons> in(List<Patch> patches, List<QuietPatches> calm) {
    double least = calm.stream().mapToDouble(level -> level.variance).min().orElse(0);
    List<QuietPatches> dark = new ArrayList<>(calm);
    dark.removeIf(level -> level.variance > DARK * least);
    double black = mean(dark, level -> level.mean);
    double noise = mean(dark, level -> level.variance);
    double[] gains =
        calm.stream()
            .filter(
                level ->
                    level.variance - noise > LEAST_GAIN * Math.sqrt(noise) * (level.mean - black))
            .filter(
                level ->
                    level.mean > black
                        && Math.pow(level.mean - black, 2) > LEAST_PHOTONS * level.variance)
            .mapToDouble(level -> (level.variance - noise) / (level.mean - black))
            .sorted()
            .toArray();
    // Noise that is clipped at black also rises steeply, but only at first.
    if (gains.length < FEWEST_LEVELS
        || 2 * gains.length < calm.size() - dark.size()
        || gains[gains.length - 1] > MOST_SPREAD * gains[0]) {
      return Optional.empty();
    }
    double light = patches.stream().mapToDouble(patch -> patch.mean - black).sum();
    double variance = patches.stream().mapToDouble(patch -> patch.fine - noise).sum();
    // The sum over all patches is unbiased, but sharp objects would raise it.
    double gain = Math.min(variance / light, DARK * gains[gains.length / 2]);
    return Optional.of(new RarePhotons(gain, noise - gain * black))
        .filter(line -> light > 0 && gain > 0);
  }

  private static double mean(List<QuietPatches> levels, ToDoubleFunction<QuietPatches> figure) {
    return levels.stream().mapToDouble(level -> level.freedom * figure.applyAsDouble(level)).sum()
        / levels.stream().mapToDouble(level -> level.freedom).sum();
  }
}
