package org.adaptiverestoration.command.report;

import java.util.Arrays;
import org.adaptiverestoration.command.job.DisplayRange;
import org.adaptiverestoration.image.Numbers;
import org.adaptiverestoration.image.Volume;
import org.adaptiverestoration.io.PixelType;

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
    DisplayRange range = new DisplayRange(SATURATED, MOST_SAMPLES);
    Arrays.stream(planes).forEach(plane -> range.add(plane.values(), PixelType.FLOAT32));
    return range.isEmpty() ? new Greys(0, 0, 0) : new Greys(range.low(), range.high(), 0);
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
