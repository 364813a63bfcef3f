package org.adaptiverestoration.command.report;

import org.adaptiverestoration.image.Statistics;
import java.util.Arrays;
import org.adaptiverestoration.image.Numbers;
import org.adaptiverestoration.image.Volume;

/** The values that a picture shows as black and as white. */
public final class Greys {
  private static final int MOST_SAMPLES = 1 << 14;

  /** Enough to leave out hot pixels, and few enough to keep small spots from burning out. */
  private static final double SATURATED = 0.001;

  private final double black;
  private final double white;
  private final byte missing;

  Greys(double black, double white, int missing) {
    this.black = black;
    this.white = white;
    this.missing = (byte) missing;
  }

  /** A range that shows all but the most extreme values of the {@code planes}. */
  public static Greys fitting(Volume... planes) {
    double black = Double.POSITIVE_INFINITY;
    double white = Double.NEGATIVE_INFINITY;
    for (Volume plane : planes) {
      float[] samples = finiteSamples(plane.values());
      int count = samples.length;
      int tail = (int) (SATURATED * count);
      if (count > 0) {
        tail = Statistics.select(samples, count, tail) == Statistics.select(samples, count, count - 1 - tail) ? 0 : tail;
        black = Math.min(black, Statistics.select(samples, count, tail));
        white = Math.max(white, Statistics.select(samples, count, count - 1 - tail));
      }
    }
    return black <= white ? new Greys(black, white, 0) : new Greys(0, 0, 0);
  }

  private static float[] finiteSamples(float[] values) {
    int step = values.length / MOST_SAMPLES + 1 | 1;
    float[] samples = new float[values.length / step + 1];
    int count = 0;
    for (int i = 0; i < values.length; i += step) {
      samples[count] = values[i];
      count += Float.isFinite(values[i]) ? 1 : 0;
    }
    return Arrays.copyOf(samples, count);
  }

  /** The range around zero that holds this one. Zero and missing values are mid-grey in it. */
  Greys aroundZero() {
    double reach = Math.max(Math.abs(black), Math.abs(white));
    return new Greys(-reach, reach, 128);
  }

  public double black() {
    return black;
  }

  public double white() {
    return white;
  }

  byte[] of(Volume plane) {
    float[] values = plane.values();
    byte[] greys = new byte[values.length];
    double scale = white > black ? 255 / (white - black) : 0;
    for (int i = 0; i < greys.length; i++) {
      int grey = (int) ((values[i] - black) * scale + 0.5);
      greys[i] =
          Float.isNaN(values[i]) || scale == 0
              ? missing
              : (byte) (grey < 0 ? 0 : Math.min(255, grey));
    }
    return greys;
  }

  /** {@code plane} as an address that holds its picture. */
  String dataUri(Volume plane) {
    return Png.dataUri(of(plane), plane.width());
  }

  @Override
  public String toString() {
    return Numbers.rounded(black, 3) + " to " + Numbers.rounded(white, 3);
  }
}
