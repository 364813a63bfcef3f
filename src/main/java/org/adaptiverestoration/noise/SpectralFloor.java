package org.adaptiverestoration.noise;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.adaptiverestoration.fft.Fft;
import org.adaptiverestoration.fft.Spectrum;
import org.adaptiverestoration.image.Box;
import org.adaptiverestoration.image.Shape;
import org.adaptiverestoration.image.Statistics;
import org.adaptiverestoration.image.Volume;

/**
 * The lowest level of the power spectrum. Motion blur leaves fine texture in every patch, but none
 * along the zero lines of its transfer function, and there only the noise remains. One half of the
 * image chooses the frequencies and the other is measured at them, so that chance lows do not
 * count.
 */
final class SpectralFloor {
  private static final int SIDE = 64;
  private static final int FEWEST_BLOCKS = 8;
  private static final int MOST_BLOCKS = 160;
  private static final int CHOSEN_FREQUENCIES = 100;
  private static final int LINE_REACH = 4;
  private static final int[][] DIRECTIONS = {{1, 0}, {0, 1}, {1, 1}, {1, -1}};

  private final Fft fft = Fft.of(new Shape(SIDE, SIDE));
  private final Spectrum spectrum = fft.newSpectrum();
  private final float[] window = new float[SIDE * SIDE];

  /** For each frequency of the full plane, its bin in the half spectrum. */
  private final int[] binAt = new int[SIDE * SIDE];

  /** The places in that plane of the frequencies above a quarter of a cycle per pixel. */
  private final List<Integer> high = new ArrayList<>();

  private SpectralFloor() {
    for (int i = 0; i < window.length; i++) {
      window[i] = (float) (unitHann(i % SIDE) * unitHann(i / SIDE));
    }
    fft.forEachBin(
        (bin, kx, ky, kz) -> {
          binAt[place(kx, ky)] = bin;
          binAt[place(-kx, -ky)] = bin;
          if (kx * kx + ky * ky > SIDE * SIDE / 16) {
            high.add(place(kx, ky));
          }
        });
  }

  /** The variance at the floor, or infinity if too few blocks are whole and unclipped. */
  static double variance(List<Volume> planes, Statistics statistics) {
    List<Volume> blocks = blocks(planes, statistics);
    if (blocks.size() < FEWEST_BLOCKS) {
      return Double.POSITIVE_INFINITY;
    }
    SpectralFloor floor = new SpectralFloor();
    double[] first = floor.meanPower(blocks.subList(0, blocks.size() / 2), statistics);
    double[] second = floor.meanPower(blocks.subList(blocks.size() / 2, blocks.size()), statistics);
    double relative = (floor.atLowsOf(first, second) + floor.atLowsOf(second, first)) / 2;
    return relative * statistics.range() * statistics.range();
  }

  private static List<Volume> blocks(List<Volume> planes, Statistics statistics) {
    List<Volume> blocks = new ArrayList<>();
    int step = statistics.count() > MOST_BLOCKS * SIDE * SIDE / 2 ? SIDE : SIDE / 2;
    for (Volume plane : planes) {
      for (int y = 0; y + SIDE <= plane.height(); y += step) {
        for (int x = 0; x + SIDE <= plane.width(); x += step) {
          Volume block = plane.crop(new Box(x, y, 0, new Shape(SIDE, SIDE)));
          if (isClear(block.values(), statistics)) {
            blocks.add(block);
          }
        }
      }
    }
    return blocks;
  }

  private static boolean isClear(float[] block, Statistics statistics) {
    int clipped = 0;
    int run = 0;
    for (int i = 0; i < block.length; i++) {
      run = i > 0 && block[i] == block[i - 1] ? run + 1 : 0;
      clipped += block[i] == statistics.min() || block[i] == statistics.max() || run > 12 ? 1 : 0;
      if (!Float.isFinite(block[i])) {
        return false;
      }
    }
    return clipped < block.length / 100;
  }

  /** The mean periodogram in units of the range, with busy blocks counting less. */
  private double[] meanPower(List<Volume> blocks, Statistics statistics) {
    float[][] powers = new float[blocks.size()][];
    float[] levels = new float[powers.length];
    for (int b = 0; b < powers.length; b++) {
      powers[b] = periodogram(blocks.get(b), statistics.range());
      for (int place : high) {
        levels[b] += powers[b][binAt[place]];
      }
    }
    double calm = Statistics.select(levels.clone(), levels.length, levels.length / 4);
    double[] mean = new double[fft.bins()];
    double total = 0;
    for (int b = 0; b < powers.length; b++) {
      double ratio = levels[b] > calm ? calm / levels[b] : 1;
      double weight = ratio * ratio;
      total += weight;
      for (int bin = 0; bin < mean.length; bin++) {
        mean[bin] += weight * powers[b][bin];
      }
    }
    for (int bin = 0; bin < mean.length; bin++) {
      mean[bin] /= total;
    }
    return mean;
  }

  private float[] periodogram(Volume block, double unit) {
    float[] values = block.values();
    double mean = Statistics.of(block).mean();
    for (int i = 0; i < values.length; i++) {
      values[i] = (float) ((values[i] - mean) / unit * window[i]);
    }
    fft.forward(values, spectrum);
    return spectrum.power();
  }

  /** The mean of {@code measured} at the frequencies where {@code chooser} is lowest. */
  private double atLowsOf(double[] chooser, double[] measured) {
    double[] lows = new double[binAt.length];
    high.forEach(place -> lows[place] = lowestLine(chooser, place % SIDE, place / SIDE));
    return high.stream()
        .sorted(Comparator.comparingDouble(place -> lows[place]))
        .limit(CHOSEN_FREQUENCIES)
        .mapToDouble(place -> measured[binAt[place]])
        .average()
        .orElse(0);
  }

  /** Averaging along a line steadies the power without filling a valley that runs the same way. */
  private double lowestLine(double[] power, int kx, int ky) {
    double lowest = Double.POSITIVE_INFINITY;
    for (int[] direction : DIRECTIONS) {
      double sum = 0;
      for (int k = -LINE_REACH; k <= LINE_REACH; k++) {
        sum += power[binAt[place(kx + k * direction[0], ky + k * direction[1])]];
      }
      lowest = Math.min(lowest, sum);
    }
    return lowest;
  }

  private static int place(int kx, int ky) {
    return Math.floorMod(ky, SIDE) * SIDE + Math.floorMod(kx, SIDE);
  }

  /** A Hann window whose squares sum to 1. */
  private static double unitHann(int position) {
    double sine = StrictMath.sin(Math.PI * (position + 0.5) / SIDE);
    return sine * sine / Math.sqrt(3.0 * SIDE / 8);
  }
}
