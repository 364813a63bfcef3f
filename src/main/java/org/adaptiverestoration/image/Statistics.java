package org.adaptiverestoration.image;

/** Summary figures of the finite values of a volume. All are 0 where there is none. */
public final class Statistics {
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
    float min = origin;
    float max = origin;
    long count = 0;
    double sum = 0;
    double squares = 0;
    for (float value : values) {
      if (Float.isFinite(value)) {
        min = value < min ? value : min;
        max = value > max ? value : max;
        double difference = (double) value - origin;
        sum += difference;
        squares += difference * difference;
        count++;
      }
    }
    double shift = sum / count;
    return new Statistics(
        count, min, max, origin + shift, Math.max(0, squares / count - shift * shift));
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

  public double deviation() {
    return Math.sqrt(variance);
  }
}
