package org.adaptiverestoration.noise;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import org.adaptiverestoration.image.Parallel;
import org.adaptiverestoration.image.Sample;
import org.adaptiverestoration.image.Volume;

/**
 * Estimates a denoiser's squared error without the clean image, by Stein's formula: the mean of
 * (result - data)^2, plus twice the noise variance times how much a result pixel follows its own
 * data pixel. That is measured by adding a little seeded noise, on a few tiles of the sample.
 */
public final class SteinRisk {
  private static final Excerpts EXCERPTS = new Excerpts(60_000, 48);

  /**
   * The added noise, in deviations: large enough to step over the jumps of a thresholding filter.
   */
  private static final double PROBE = 0.3;

  /** Smaller differences of risk are rounding errors, which must not decide. */
  private static final double TIE = 1e-4;

  private final List<Volume> tiles = new ArrayList<>();
  private final List<Volume> probed = new ArrayList<>();
  private final double deviation;

  /** For a sample with white noise of {@code deviation}, which is above 0. Spikes do not count. */
  public SteinRisk(Sample sample, Spikes spikes, double deviation) {
    this.deviation = deviation;
    Random random = new Random(1);
    for (Volume excerpt : EXCERPTS.of(sample)) {
      Volume tile = spikes.masked(excerpt);
      tiles.add(tile);
      probed.add(
          Volume.generate(
              tile.shape(),
              (x, y, z) ->
                  tile.get(x, y, z) + (random.nextBoolean() ? PROBE : -PROBE) * deviation));
    }
  }

  /** The tiles on which errors are estimated, with their spikes as NaN. */
  public List<Volume> tiles() {
    return Collections.unmodifiableList(tiles);
  }

  /**
   * The setting with the least error. It walks from the middle of {@code ladder}, which runs from
   * gentle to strong, for as long as the error falls.
   *
   * @param denoiser filters a plane, which may hold NaN, with one setting
   */
  public <T> T best(List<T> ladder, BiFunction<T, Volume, Volume> denoiser) {
    double[] risks = new double[ladder.size()];
    Arrays.fill(risks, Double.NaN);
    int best = ladder.size() / 2;
    for (int previous = -1; best != previous; ) {
      previous = best;
      int first = Math.max(0, best - 1);
      int last = Math.min(ladder.size() - 1, best + 1);
      for (int i = first; i <= last; i++) {
        T setting = ladder.get(i);
        risks[i] = Double.isNaN(risks[i]) ? of(plane -> denoiser.apply(setting, plane)) : risks[i];
      }
      for (int i = first; i <= last; i++) {
        best = risks[i] < risks[best] - TIE ? i : best;
      }
    }
    return ladder.get(best);
  }

  /** The mean squared error of {@code denoiser}, as a multiple of the noise variance. */
  double of(UnaryOperator<Volume> denoiser) {
    double[] sums = new double[tiles.size()];
    Parallel.forEach(sums.length, i -> sums[i] = sum(tiles.get(i), probed.get(i), denoiser));
    return Arrays.stream(sums).sum() / Excerpts.statistics(tiles).count();
  }

  private double sum(Volume tile, Volume moved, UnaryOperator<Volume> denoiser) {
    float[] result = denoiser.apply(tile).values();
    float[] movedResult = denoiser.apply(moved).values();
    double sum = 0;
    for (int i = 0; i < result.length; i++) {
      double value = tile.values()[i];
      if (Double.isFinite(value)) {
        double removed = (value - result[i]) / deviation;
        double following = ((double) movedResult[i] - result[i]) / (moved.values()[i] - value);
        sum += removed * removed + 2 * following - 1;
      }
    }
    return sum;
  }
}
