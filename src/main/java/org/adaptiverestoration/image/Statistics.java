package org.adaptiverestoration.image;

import java.util.Arrays;

/** Summary figures of the finite values of a volume. All are 0 where there is none. */
public final class Statistics {
  /** The values that one thread takes at a time. */
  private static final int PART = 1 << 17;

  private final long count;
  private final double min;
  private final double max;
  private final double mean;
  private final double variance;

  private Statistics(long count, double min, double max, double mean, double variance) {
    this.count = count;
    this.min = min;
    this.max = max;
    this.mean = mean;
    this.variance = variance;
  }

  public static Statistics of(Volume volume) {
    return of(volume.values());
  }

  public static Statistics of(float[] values) {
    int first = 0;
    while (first < values.length && !Float.isFinite(values[first])) {
      first++;
    }
    if (first == values.length) {
      return new Statistics(0, 0, 0, 0, 0);
    }
    // Summing differences from one of the values keeps a large offset from swamping the variance.
    float origin = values[first];
    Sums[] parts = new Sums[(values.length - 1) / PART + 1];
    if (parts.length == 1) {
      return new Sums(values, 0, origin).statistics();
    }
    Parallel.forEach(parts.length, i -> parts[i] = new Sums(values, i * PART, origin));
    Arrays.stream(parts).skip(1).forEachOrdered(parts[0]::add);
    return parts[0].statistics();
  }

  /** The running figures of a part of the values. */
  private static final class Sums {
    private final float origin;
    private float min;
    private float max;
    private long count;
    private double sum;
    private double squares;

    Sums(float[] values, int from, float origin) {
      this.origin = origin;
      min = origin;
      max = origin;
      int to = from + Math.min(PART, values.length - from);
      for (int i = from; i < to; i++) {
        float value = values[i];
        if (Float.isFinite(value)) {
          min = value < min ? value : min;
          max = value > max ? value : max;
          double difference = (double) value - origin;
          sum += difference;
          squares += difference * difference;
          count++;
        }
      }
    }

    void add(Sums other) {
      min = Math.min(min, other.min);
      max = Math.max(max, other.max);
      count += other.count;
      sum += other.sum;
      squares += other.squares;
    }

    Statistics statistics() {
      double shift = sum / count;
      return new Statistics(
          count, min, max, origin + shift, Math.max(0, squares / count - shift * shift));
    }
  }

  /** The median of the first {@code count} values, which it reorders. They must not be NaN. */
  public static double median(float[] values, int count) {
    double upper = select(values, count, count / 2);
    if (count % 2 == 1) {
      return upper;
    }
    float lower = values[0];
    for (int i = 1; i < count / 2; i++) {
      lower = Math.max(lower, values[i]);
    }
    return (lower + upper) / 2;
  }

  /**
   * The value of the given rank, from 0, among the first {@code count} values. Afterwards none
   * before that rank is larger, and none after it smaller.
   */
  public static float select(float[] values, int count, int rank) {
    int low = 0;
    int high = count - 1;
    while (low < high) {
      float pivot = values[rank];
      int i = low;
      int j = high;
      while (i <= j) {
        while (values[i] < pivot) {
          i++;
        }
        while (values[j] > pivot) {
          j--;
        }
        if (i <= j) {
          float swapped = values[i];
          values[i++] = values[j];
          values[j--] = swapped;
        }
      }
      low = j < rank ? i : low;
      high = rank < i ? j : high;
    }
    return values[rank];
  }

  /** The number of finite values. */
  public long count() {
    return count;
  }

  public double min() {
    return min;
  }

  public double max() {
    return max;
  }

  public double range() {
    return max - min;
  }

  public double mean() {
    return mean;
  }

  /** The mean squared difference from the mean. */
  public double variance() {
    return variance;
  }

  public double meanSquare() {
    return variance + mean * mean;
  }

  public double deviation() {
    return Math.sqrt(variance);
  }
}
