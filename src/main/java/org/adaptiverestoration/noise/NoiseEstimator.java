package org.adaptiverestoration.noise;

import java.util.Collections;
import java.util.List;
import org.adaptiverestoration.image.Sample;
import org.adaptiverestoration.image.Statistics;
import org.adaptiverestoration.image.Volume;

/**
 * Measures the noise of a channel from the channel alone. Spikes are found and left out first, as
 * are missing, constant and clipped areas. The cost does not grow with the image.
 */
public final class NoiseEstimator {
  /** The median distance of Gaussian noise from its mean, in deviations. */
  public static final double MEDIAN_DISTANCE = 0.6745;

  /** The spectrum's floor is the less precise figure, so it has to be clearly the lower one. */
  private static final double FLOOR_MARGIN = 1.02;

  static final int FEWEST_GREY_LEVELS = 32;

  private static final Excerpts EXCERPTS = new Excerpts(600_000, 128);

  private NoiseEstimator() {}

  public static NoiseEstimate estimate(Sample sample) {
    List<Volume> planes = EXCERPTS.of(sample);
    Statistics statistics = Excerpts.statistics(planes);
    Spikes spikes = sample.leastNoise() > 0 ? Spikes.NONE : SpikeSearch.in(planes);
    if (spikes.isPresent()) {
      long measured = statistics.count();
      planes.replaceAll(spikes::masked);
      statistics = Excerpts.statistics(planes);
      spikes = spikes.withFraction(1 - statistics.count() / (double) measured);
    }
    List<Patch> all = PatchSurvey.of(planes, statistics);
    List<Patch> patches = PatchSurvey.unclipped(all);
    double variance = patches.isEmpty() ? 0 : new QuietPatches(patches).variance;
    if (isDrawing(all, variance, statistics)) {
      return new NoiseEstimate(0, statistics, spikes, PhotonNoise.of(Collections.emptyList()));
    }
    // Counts of zero are data, not clipping, so the photon model sees the black patches too.
    PhotonNoise photons = PhotonNoise.of(all);
    if (photons.isEvident()) {
      variance =
          all.stream().mapToDouble(patch -> photons.varianceAt(patch.mean)).average().orElse(0);
    } else {
      variance = Math.min(variance, FLOOR_MARGIN * SpectralFloor.variance(planes, statistics));
    }
    double deviation = Math.max(Math.sqrt(variance), roundingNoise(planes, statistics));
    return new NoiseEstimate(Math.max(deviation, sample.leastNoise()), statistics, spikes, photons);
  }

  /** The error of rounding to whole grey levels, which the quietest patches do not show. */
  private static double roundingNoise(List<Volume> planes, Statistics statistics) {
    double step = Excerpts.smallestStep(planes);
    return step < statistics.range() / FEWEST_GREY_LEVELS ? step / Math.sqrt(12) : 0;
  }

  /**
   * Whether all that varies is edges between constant areas. The steps of a rounded gradient look
   * the same, but they are small, and they are noise.
   */
  private static boolean isDrawing(List<Patch> patches, double variance, Statistics statistics) {
    return 2 * patches.stream().filter(Patch::isDrawn).count() > patches.size()
        && Math.sqrt(variance) > statistics.range() / 200;
  }
}
