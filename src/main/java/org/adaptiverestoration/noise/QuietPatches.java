package org.adaptiverestoration.noise;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * The patches of a set whose texture is no more than their noise would explain, and the noise in
 * them. They are chosen by one band and measured in another, so the choice does not bias the
 * result, as choosing the lowest variances would.
 */
final class QuietPatches {
  /** Pure noise has more texture than this times its variance in one patch out of a hundred. */
  private static final double TEXTURE_LIMIT = 1.7;

  private static final double LEAST_SHARE = 0.1;
  private static final int FEWEST = 16;

  final double mean;
  final double variance;
  final double texture;

  /** The number of squared coefficients behind {@link #variance}. */
  final double freedom;

  /** Chooses among {@code patches}, of which there is at least one. */
  QuietPatches(List<Patch> patches) {
    List<Patch> sorted = new ArrayList<>(patches);
    sorted.sort(Comparator.comparingDouble(patch -> patch.texture));
    int least = Math.min(sorted.size(), Math.max(FEWEST, (int) (LEAST_SHARE * sorted.size())));
    int count = sorted.size();
    double coefficients = 0;
    double energy = 0;
    for (Patch patch : sorted) {
      coefficients += patch.freedom;
      energy += patch.fine * patch.freedom;
    }
    while (count > least && sorted.get(count - 1).texture > TEXTURE_LIMIT * energy / coefficients) {
      Patch dropped = sorted.get(--count);
      coefficients -= dropped.freedom;
      energy -= dropped.fine * dropped.freedom;
    }
    List<Patch> quiet = sorted.subList(0, count);
    freedom = coefficients;
    mean = average(quiet, patch -> patch.mean);
    variance = average(quiet, patch -> patch.fine);
    texture = average(quiet, patch -> patch.texture);
  }

  private double average(List<Patch> patches, ToDoubleFunction<Patch> figure) {
    double sum = 0;
    for (Patch patch : patches) {
      sum += patch.freedom * figure.applyAsDouble(patch);
    }
    return sum / freedom;
  }
}
