package org.adaptiverestoration.command.job;

import org.adaptiverestoration.image.Statistics;
import org.adaptiverestoration.io.PixelType;

/** The range that shows all but the most extreme values of the pieces that it is given. */
public final class DisplayRange {
  private final double saturated;
  private final int mostSamples;
  private double low = Double.POSITIVE_INFINITY;
  private double high = Double.NEGATIVE_INFINITY;

  /** It leaves out the share {@code saturated} at each end, of so many samples from each piece. */
  public DisplayRange(double saturated, int mostSamples) {
    this.saturated = saturated;
    this.mostSamples = mostSamples;
  }

  /** Widens the range for {@code values} as {@code type} stores them; from any thread. */
  public void add(float[] values, PixelType type) {
    int step = values.length / mostSamples + 1 | 1;
    float[] samples = new float[values.length / step + 1];
    int count = 0;
    for (long i = 0; i < values.length; i += step) {
      samples[count] = type.nearest(values[(int) i]);
      count += Float.isFinite(samples[count]) ? 1 : 0;
    }
    if (count > 0) {
      int tail = (int) (count * saturated);
      if (Statistics.select(samples, count, tail)
          == Statistics.select(samples, count, count - 1 - tail)) {
        tail = 0;
      }
      widen(
          Statistics.select(samples, count, tail),
          Statistics.select(samples, count, count - 1 - tail));
    }
  }

  private synchronized void widen(double from, double to) {
    low = Math.min(low, from);
    high = Math.max(high, to);
  }

  /** Whether no value so far was finite. */
  public synchronized boolean isEmpty() {
    return low > high;
  }

  public synchronized double low() {
    return low;
  }

  public synchronized double high() {
    return high;
  }
}
