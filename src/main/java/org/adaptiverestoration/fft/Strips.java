package org.adaptiverestoration.fft;

/** A run of lanes cut into nearly equal strips, by its length alone. */
final class Strips {
  private static final int WIDEST = 320;
  private static final int NARROWEST = 96;

  private final int lanes;
  private final int count;

  /**
   * Wide strips make the most of vector instructions, and narrow ones of the cache. Strips that are
   * {@code sharedOut} among threads come in even numbers, unless that makes them too narrow.
   */
  Strips(int lanes, boolean sharedOut) {
    this.lanes = lanes;
    int fewest = (lanes + WIDEST - 1) / WIDEST;
    count = sharedOut && lanes >= 2 * NARROWEST ? fewest + fewest % 2 : fewest;
  }

  int count() {
    return count;
  }

  int start(int strip) {
    return (int) ((long) lanes * strip / count);
  }

  int width(int strip) {
    return start(strip + 1) - start(strip);
  }

  int widest() {
    return (lanes + count - 1) / count;
  }
}
