package org.adaptiverestoration.spectrum;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.adaptiverestoration.fft.Fft;
import org.adaptiverestoration.fft.Spectrum;
import org.adaptiverestoration.image.Box;
import org.adaptiverestoration.image.MissingData;
import org.adaptiverestoration.image.Parallel;
import org.adaptiverestoration.image.Sample;
import org.adaptiverestoration.image.Shape;
import org.adaptiverestoration.image.Statistics;
import org.adaptiverestoration.image.Volume;

/**
 * The measured power spectrum of a sample: the mean over tapered, half-overlapping blocks, each
 * without its mean (Rabie eq. 5.13). White noise has its variance at every frequency.
 */
public final class Periodogram implements SpectrumModel {
  /** More pixels than this would not change a fit. */
  private static final long PIXEL_BUDGET = 1 << 21;

  /** A steeper taper would spread the strong low frequencies over the weak high ones. */
  private static final int LEAST_RAMP = 32;

  /** Blocks are shared among this many sums, which threads can make side by side. */
  private static final int SUMS = 4;

  private final Shape block;
  private final Frequencies frequencies;
  private final double[] power;
  private final int[] binAt;

  private Periodogram(Fft fft) {
    this.block = fft.shape();
    this.frequencies = new Frequencies(fft);
    this.power = new double[fft.bins()];
    this.binAt = new int[block.voxels()];
    fft.forEachBin(
        (bin, kx, ky, kz) -> {
          binAt[place(-kx, -ky, -kz)] = bin;
          binAt[place(kx, ky, kz)] = bin;
        });
  }

  /** Blocks are as large as {@code largest} and the sample allow. Missing pixels are filled in. */
  public static Periodogram of(Sample sample, Shape largest) {
    Shape piece = sample.shape();
    Shape block = Shape.of(axis -> Math.min(largest.size(axis), piece.size(axis)));
    long share = PIXEL_BUDGET / sample.pieces().size();
    return of(sample, taper(block), places(piece, block, (int) Math.max(1, share / block.count())));
  }

  /** Over square sections of a plane that are neither tapered nor overlapping (Rabie eq. 2.26). */
  public static Periodogram ofSections(Sample sample, int side) {
    Shape piece = sample.shape();
    Shape block = new Shape(Math.min(side, piece.width()), Math.min(side, piece.height()));
    List<Box> places = new ArrayList<>();
    for (int y = 0; y + block.height() <= piece.height(); y += block.height()) {
      for (int x = 0; x + block.width() <= piece.width(); x += block.width()) {
        places.add(new Box(x, y, 0, block));
      }
    }
    return of(sample, Volume.constant(block, 1), places);
  }

  private static Periodogram of(Sample sample, Volume taper, List<Box> places) {
    Periodogram mean = new Periodogram(Fft.of(taper.shape()));
    int count = sample.pieces().size() * places.size();
    double[][] sums = new double[Math.min(count, SUMS)][mean.power.length];
    double[] weights = new double[sums.length];
    Parallel.forEach(
        sums.length,
        () -> Fft.of(taper.shape()),
        (fft, sum) -> {
          for (int i = sum; i < count; i += sums.length) {
            Volume block =
                sample.pieces().get(i / places.size()).crop(places.get(i % places.size()));
            weights[sum] += add(block, taper, fft, sums[sum]);
          }
        });
    double weight = Arrays.stream(weights).sum();
    for (double[] sum : sums) {
      Arrays.setAll(mean.power, bin -> mean.power[bin] + sum[bin]);
    }
    for (int bin = 0; bin < mean.power.length && weight > 0; bin++) {
      mean.power[bin] /= weight;
    }
    return mean;
  }

  /** Adds a block, and returns its weight: less where it is mostly missing. */
  private static double add(Volume data, Volume taper, Fft fft, double[] power) {
    Statistics statistics = Statistics.of(data);
    if (statistics.count() < data.values().length / 4.0) {
      return 0;
    }
    // Scaled, so that the squares of any intensities fit in a float.
    double unit = statistics.range() > 0 ? statistics.range() : 1;
    float[] values = MissingData.filled(data).values();
    float[] window = taper.values();
    double sum = 0;
    double weights = 0;
    double squares = 0;
    for (int i = 0; i < values.length; i++) {
      sum += window[i] * (values[i] - statistics.mean());
      weights += window[i];
      squares += window[i] * window[i];
    }
    double level = statistics.mean() + sum / weights;
    for (int i = 0; i < values.length; i++) {
      values[i] = (float) (window[i] * (values[i] - level) / unit);
    }
    Spectrum spectrum = fft.newSpectrum();
    fft.forward(values, spectrum);
    float[] measured = spectrum.power();
    for (int bin = 0; bin < measured.length; bin++) {
      power[bin] += measured[bin] * unit * unit;
    }
    return squares;
  }

  /**
   * Evenly spread blocks that overlap by half, or fewer if that would be more than {@code most}.
   */
  private static List<Box> places(Shape piece, Shape block, int most) {
    int[] counts = new int[3];
    Arrays.setAll(
        counts,
        a -> 1 + (int) Math.ceil(2.0 * (piece.size(a) - block.size(a)) / block.size(a) - 0.25));
    while ((long) counts[0] * counts[1] * counts[2] > most) {
      counts[counts[0] >= Math.max(counts[1], counts[2]) ? 0 : counts[1] >= counts[2] ? 1 : 2]--;
    }
    List<Box> places = new ArrayList<>();
    for (int i = 0; i < counts[0] * counts[1] * counts[2]; i++) {
      int[] start = {i % counts[0], i / counts[0] % counts[1], i / counts[0] / counts[1]};
      for (int axis = 0; axis < 3; axis++) {
        long room = piece.size(axis) - block.size(axis);
        start[axis] =
            (int) (counts[axis] == 1 ? room / 2 : room * start[axis] / (counts[axis] - 1));
      }
      places.add(new Box(start[0], start[1], start[2], block));
    }
    return places;
  }

  /**
   * Tukey's window: flat in the middle half of a large block, with a cosine ramp on either side.
   */
  private static Volume taper(Shape block) {
    double[][] lines = new double[3][];
    for (int axis = 0; axis < 3; axis++) {
      int size = block.size(axis);
      double ramp = Math.max(size / 4.0, Math.min(size / 2.0, LEAST_RAMP));
      lines[axis] = new double[size];
      for (int i = 0; i < size; i++) {
        double inwards = Math.min(1, (Math.min(i, size - 1 - i) + 0.5) / ramp);
        lines[axis][i] = 0.5 - 0.5 * Math.cos(Math.PI * inwards);
      }
    }
    return Volume.generate(block, (x, y, z) -> lines[0][x] * lines[1][y] * lines[2][z]);
  }

  /** What would be measured of a field with the given power: the taper spreads it a little. */
  float[] expectedOf(float[] truePower) {
    Fft fft = Fft.of(block);
    float[] taper = taper(block).values();
    float[] overlap = new float[taper.length];
    Spectrum spectrum = fft.newSpectrum();
    fft.forward(taper, spectrum);
    fft.correlate(taper, spectrum, overlap);
    float[] covariance = fft.kernelOf(truePower).values();
    for (int i = 0; i < covariance.length; i++) {
      covariance[i] *= overlap[i] / overlap[0];
    }
    fft.forward(covariance, spectrum);
    return spectrum.re();
  }

  /** The bins, which are those of an {@link Fft} of the block's shape. */
  public Frequencies frequencies() {
    return frequencies;
  }

  /** In squared image units. */
  public double power(int bin) {
    return power[bin];
  }

  /** The power at the measured frequency that is nearest to a bin of another grid. */
  @Override
  public double power(Frequencies other, int bin) {
    int x = (int) Math.rint(other.along(0, bin) * block.width());
    int y = (int) Math.rint(other.along(1, bin) * block.height());
    int z = (int) Math.rint(other.along(2, bin) * block.depth());
    // The mean was taken out, so its neighbour speaks for the lowest frequencies.
    return power[binAt[place(x == 0 && y == 0 && z == 0 ? 1 : x, y, z)]];
  }

  private int place(int kx, int ky, int kz) {
    return block.index(
        Math.floorMod(kx, block.width()),
        Math.floorMod(ky, block.height()),
        Math.floorMod(kz, block.depth()));
  }
}
