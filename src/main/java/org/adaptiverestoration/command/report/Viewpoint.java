package org.adaptiverestoration.command.report;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.adaptiverestoration.image.Box;
import org.adaptiverestoration.image.Progress;
import org.adaptiverestoration.image.Shape;
import org.adaptiverestoration.image.Volume;

/** Where the sections of one channel are cut: through its brightest part, where blur shows best. */
final class Viewpoint {
  /** The longest side of a picture. */
  static final int SIDE = 512;

  /** Brightness is summed over squares of this side, so that no hot pixel wins. */
  private static final int CELL = 8;

  private static final int SEARCHED_SLICES = 32;
  private static final int STRIP_PIXELS = 1 << 20;

  private final Box region;
  private final int[] point;

  private Viewpoint(Box region, int[] point) {
    this.region = region;
    this.point = point;
  }

  /** The viewpoint within {@code region}, parts of which {@code reader} gives. */
  static Viewpoint in(Box region, Function<Box, Volume> reader) {
    Shape shape = region.shape();
    int[] best = {shape.width() / 2, shape.height() / 2, shape.depth() / 2};
    double brightest = Double.NEGATIVE_INFINITY;
    // A section at the very rim would show the edge of the data rather than the specimen.
    Box inner = region.grown(-shape.width() / 8, -shape.height() / 8, -shape.depth() / 8);
    for (Box strip : strips(inner, (shape.depth() - 1) / SEARCHED_SLICES + 1)) {
      Progress.checkCancelled();
      Volume values = reader.apply(strip);
      Box place = strip.relativeTo(region);
      for (int y = 0; y + CELL <= values.height(); y += CELL) {
        for (int x = 0; x + CELL <= values.width(); x += CELL) {
          double sum = cellSum(values, x, y);
          if (sum > brightest && Double.isFinite(sum)) {
            brightest = sum;
            int row = place.start(1) + brightestRow(values, x, y);
            best = new int[] {place.start(0) + x + CELL / 2, row, place.start(2)};
          }
        }
      }
    }
    return new Viewpoint(region, best);
  }

  private static double cellSum(Volume plane, int left, int top) {
    double sum = 0;
    for (int y = top; y < top + CELL; y++) {
      sum += rowSum(plane, left, y);
    }
    return sum;
  }

  private static int brightestRow(Volume plane, int left, int top) {
    int best = top;
    for (int y = top; y < top + CELL; y++) {
      best = rowSum(plane, left, y) > rowSum(plane, left, best) ? y : best;
    }
    return best;
  }

  private static double rowSum(Volume plane, int left, int y) {
    float[] values = plane.values();
    int start = y * plane.width() + left;
    double sum = 0;
    for (int i = start; i < start + CELL; i++) {
      sum += values[i];
    }
    return sum;
  }

  /** Every {@code step}th slice of {@code box}, in parts that are small enough for any heap. */
  static List<Box> strips(Box box, int step) {
    int width = box.shape().width();
    int rows = Math.max(1, STRIP_PIXELS / width / CELL) * CELL;
    List<Box> strips = new ArrayList<>();
    for (int z = box.start(2); z < box.end(2); z += step) {
      for (int y = box.start(1); y < box.end(1); y += rows) {
        strips.add(new Box(box.start(0), y, z, new Shape(width, Math.min(rows, box.end(1) - y))));
      }
    }
    return strips;
  }

  /** What was restored. */
  Box region() {
    return region;
  }

  /** The image coordinate, from 0, through which the sections pass. */
  int along(int axis) {
    return region.start(axis) + point[axis];
  }

  /** The part of the region around the point that a picture holds pixel for pixel. */
  Box detail() {
    Shape shape = region.shape().clippedTo(new Shape(SIDE, SIDE, SIDE));
    int[] start = new int[3];
    for (int axis = 0; axis < 3; axis++) {
      int last = region.end(axis) - shape.size(axis);
      start[axis] =
          Math.max(region.start(axis), Math.min(last, along(axis) - shape.size(axis) / 2));
    }
    return new Box(start[0], start[1], start[2], shape);
  }

  /** A picture of the whole region takes every so many pixels along {@code axis}. */
  int step(int axis) {
    Shape shape = region.shape();
    int longest = axis == 2 ? shape.depth() : shape.plane().longestSide();
    return (longest - 1) / SIDE + 1;
  }
}
