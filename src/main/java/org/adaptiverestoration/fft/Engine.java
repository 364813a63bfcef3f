package org.adaptiverestoration.fft;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Unscaled complex transforms of one length, in place, on many lines at once: {@code re[k][lane]}
 * is element k of a line. The spectrum is in the engine's own order. Engines are immutable.
 */
abstract class Engine {
  private static final int MOST_CACHED = 64;
  private static final Map<Integer, Engine> CACHE = new ConcurrentHashMap<>();

  /** The fastest engine for lines of {@code length}. */
  static Engine of(int length) {
    if (CACHE.size() > MOST_CACHED) {
      CACHE.clear();
    }
    return CACHE.computeIfAbsent(
        length, n -> ButterflyEngine.handles(n) ? new ButterflyEngine(n) : new GeneralEngine(n));
  }

  abstract int length();

  /** The frequency, from 0 to the length less 1, that a forward transform leaves in {@code row}. */
  abstract int frequency(int row);

  abstract void forward(float[][] re, float[][] im, int lanes);

  abstract void inverse(float[][] re, float[][] im, int lanes);

  /** The row of each frequency. */
  final int[] rowsByFrequency() {
    int[] rows = new int[length()];
    for (int row = 0; row < rows.length; row++) {
      rows[frequency(row)] = row;
    }
    return rows;
  }
}
