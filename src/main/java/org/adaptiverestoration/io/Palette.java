package org.adaptiverestoration.io;

import ij.process.LUT;
import java.awt.image.IndexColorModel;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.stream.IntStream;

/** The colour table of an indexed image. */
final class Palette {
  /** Lookup tables such as Fire average about 7; the palettes of photographs, above 30. */
  private static final int SMOOTH_STEP = 16;

  private final int[][] levels;

  private Palette(int[][] levels) {
    this.levels = levels;
  }

  static Palette of(IndexColorModel model) {
    int[][] levels = new int[3][model.getMapSize()];
    Arrays.setAll(levels[0], model::getRed);
    Arrays.setAll(levels[1], model::getGreen);
    Arrays.setAll(levels[2], model::getBlue);
    return new Palette(levels);
  }

  /** From TIFF's ColorMap, which some writers fill with 8-bit values instead of 16-bit ones. */
  static Palette of(long[] colorMap) {
    int shift = Arrays.stream(colorMap).anyMatch(level -> level > 255) ? 8 : 0;
    int size = colorMap.length / 3;
    int[][] levels = new int[3][size];
    for (int i = 0; i < 3 * size; i++) {
      levels[i / size][i % size] = (int) colorMap[i] >> shift & 0xff;
    }
    return new Palette(levels);
  }

  int level(int colour, int index) {
    return levels[colour][Math.min(index, levels[colour].length - 1)];
  }

  boolean isGrey() {
    return Arrays.equals(levels[0], levels[1]) && Arrays.equals(levels[0], levels[2]);
  }

  /**
   * Whether the colours run in order, so that the indices are measurements and the table is only
   * their display. Otherwise the indices are arbitrary, and restoring them would give nonsense.
   */
  boolean isLookupTable() {
    IntSummaryStatistics steps =
        IntStream.range(1, levels[0].length)
            .map(i -> Arrays.stream(levels).mapToInt(l -> Math.abs(l[i] - l[i - 1])).sum())
            .filter(step -> step > 0)
            .summaryStatistics();
    boolean evenRamp = steps.getCount() >= 3 && steps.getMax() - steps.getMin() <= 3;
    return evenRamp || steps.getCount() >= 32 && steps.getAverage() <= SMOOTH_STEP;
  }

  /** The table stretched to ImageJ's 256 entries, with the range of the indices. */
  LUT toLut() {
    int size = levels[0].length;
    byte[][] bytes = new byte[3][256];
    for (int i = 0; i < 3 * 256; i++) {
      bytes[i / 256][i % 256] = (byte) levels[i / 256][i % 256 * size / 256];
    }
    LUT lut = new LUT(bytes[0], bytes[1], bytes[2]);
    lut.max = size - 1;
    return lut;
  }
}
