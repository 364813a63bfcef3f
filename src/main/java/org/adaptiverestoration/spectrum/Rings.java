package org.adaptiverestoration.spectrum;

import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Averages over rings of equal frequency, up to half a cycle a pixel. Empty rings are left out. */
public final class Rings {
  private static final int MOST_RINGS = 64;

  private final Frequencies frequencies;
  private final int[] ringOfBin;
  private final double[] counts;

  /** Rings of the bins, other than the mean's, that are {@code wanted}. */
  public Rings(Frequencies frequencies, IntPredicate wanted) {
    this.frequencies = frequencies;
    this.counts = new double[Math.min(MOST_RINGS, frequencies.shape().longestSide() / 2) + 1];
    this.ringOfBin = new int[frequencies.bins()];
    for (int bin = 0; bin < ringOfBin.length; bin++) {
      int ring = (int) Math.round(2 * frequencies.radius(bin) * (counts.length - 1));
      ringOfBin[bin] = bin > 0 && ring < counts.length && wanted.test(bin) ? ring : -1;
      if (ringOfBin[bin] >= 0) {
        counts[ring] += frequencies.multiplicity(bin);
      }
    }
  }

  /** The mean frequency of each ring, in cycles a pixel. */
  public double[] radii() {
    return means(frequencies::radius);
  }

  /** The mean of {@code value} over each ring. */
  public double[] means(IntToDoubleFunction value) {
    double[] sums = new double[counts.length];
    for (int bin = 0; bin < ringOfBin.length; bin++) {
      if (ringOfBin[bin] >= 0) {
        sums[ringOfBin[bin]] += frequencies.multiplicity(bin) * value.applyAsDouble(bin);
      }
    }
    return IntStream.range(0, counts.length)
        .filter(ring -> counts[ring] > 0)
        .mapToDouble(ring -> sums[ring] / counts[ring])
        .toArray();
  }
}
