package org.adaptiverestoration.correct;

import java.util.NavigableSet;
import java.util.TreeSet;
import org.adaptiverestoration.image.Box;
import org.adaptiverestoration.image.Findings;
import org.adaptiverestoration.image.Recording;
import org.adaptiverestoration.image.Shape;
import org.adaptiverestoration.image.Volume;

/**
 * Camera pixels that stand above their neighbours, or below them, in all slices and frames. Too
 * faint to be told from noise in one plane, they add up to a line through a stack, which deblurring
 * makes a bright fibre. They are replaced from their neighbours.
 */
final class WarmPixels {
  private static final int FEWEST_PLANES = 5;
  private static final int MOST_PLANES = 15;

  private final Recording data;
  private final Shape image;

  /** Each as y * width + x. */
  private final NavigableSet<Long> places = new TreeSet<>();

  private WarmPixels(Recording data) {
    this.data = data;
    this.image = data.shape();
    long available = (long) image.depth() * data.frames();
    if (available >= FEWEST_PLANES) {
      int count = (int) Math.min(available, MOST_PLANES);
      for (Box strip : Survey.strips(image, 0, count)) {
        search(strip, count, available);
      }
    }
  }

  /** {@code data} without warm pixels. It reports their number as {@code warm_pixels}. */
  static Corrected replaced(Corrected data) {
    WarmPixels warm = new WarmPixels(data);
    return warm.places.isEmpty()
        ? data
        : data.readBy(warm::read).reporting(Findings.NONE.with("warm_pixels", warm.places.size()));
  }

  private void search(Box strip, int count, long available) {
    Box window = Survey.around(strip, PixelHistory.REACH, data);
    Volume[] planes = new Volume[count];
    for (int k = 0; k < count; k++) {
      long plane = (2L * k + 1) * available / (2 * count);
      Box slice = window.moved(0, 0, (int) (plane % image.depth()));
      planes[k] = data.read((int) (plane / image.depth()), slice);
    }
    PixelHistory history = new PixelHistory(planes);
    for (int y = strip.start(1); y < strip.end(1); y++) {
      for (int x = 0; x < image.width(); x++) {
        if (history.isFaulty(x, y - window.start(1))) {
          places.add(place(x, y));
        }
      }
    }
  }

  private long place(int x, int y) {
    return (long) y * image.width() + x;
  }

  private Volume read(int frame, Box box) {
    Volume mended = new Volume(box.shape());
    for (int z = 0; z < mended.depth(); z++) {
      Box slice = box.slice(z);
      Box window = Survey.around(slice, 1, data);
      Volume known = data.read(frame, window);
      Volume plane = known.crop(slice.relativeTo(window));
      forEachIn(window, (x, y) -> known.set(x, y, 0, Double.NaN));
      Box inner = slice.relativeTo(window);
      forEachIn(
          slice,
          (x, y) -> {
            if (Float.isFinite(plane.get(x, y, 0))) {
              plane.set(x, y, 0, between(known, inner.start(0) + x, inner.start(1) + y));
            }
          });
      mended.paste(plane, 0, 0, z);
    }
    return mended;
  }

  /** Receives a position in a box's own coordinates. */
  private interface Visitor {
    void visit(int x, int y);
  }

  private void forEachIn(Box box, Visitor visitor) {
    for (long place : places.subSet(place(0, box.start(1)), place(0, box.end(1)))) {
      int x = (int) (place % image.width());
      if (x >= box.start(0) && x < box.end(0)) {
        visitor.visit(x - box.start(0), (int) (place / image.width()) - box.start(1));
      }
    }
  }

  /**
   * Twice the mean of the four nearest pixels less that of the diagonal ones, which is exact on a
   * cubic surface and about as noisy as one pixel, kept within their range. With fewer than eight
   * known neighbours it is their mean.
   */
  private static double between(Volume known, int x0, int y0) {
    double sum = 0;
    double weighted = 0;
    double low = Double.POSITIVE_INFINITY;
    double high = Double.NEGATIVE_INFINITY;
    int count = 0;
    for (int y = Math.max(0, y0 - 1); y <= Math.min(known.height() - 1, y0 + 1); y++) {
      for (int x = Math.max(0, x0 - 1); x <= Math.min(known.width() - 1, x0 + 1); x++) {
        double value = known.get(x, y, 0);
        if (Double.isFinite(value)) {
          count++;
          sum += value;
          weighted += (x == x0 || y == y0 ? 0.5 : -0.25) * value;
          low = Math.min(low, value);
          high = Math.max(high, value);
        }
      }
    }
    return count == 8 ? Math.max(low, Math.min(high, weighted)) : sum / count;
  }
}
