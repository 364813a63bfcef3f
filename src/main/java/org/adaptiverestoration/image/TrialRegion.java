package org.adaptiverestoration.image;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The part of a large piece on which a trial or an estimate is made, so that its cost is bounded.
 */
public final class TrialRegion {
  private static final int VOXELS = 1 << 20;
  private static final int MOST_DEPTH = 128;

  private TrialRegion() {}

  /** All of {@code data} if it is small, else the box with the most contrast. */
  public static Box of(Volume data) {
    return of(data, VOXELS);
  }

  /** The same for a box of about so many {@code voxels}. */
  public static Box of(Volume data, int voxels) {
    Shape whole = data.shape();
    if (whole.count() <= voxels * 3L / 2) {
      return Box.of(whole);
    }
    int depth = Math.min(whole.depth(), MOST_DEPTH);
    int side = (int) Math.sqrt((double) voxels / depth);
    int height = Math.min(whole.height(), Math.max(side, voxels / depth / whole.width()));
    return of(data, new Shape(Math.min(whole.width(), voxels / depth / height), height, depth));
  }

  /** The box of that shape, which must fit into {@code data}, with the most contrast. */
  public static Box of(Volume data, Shape part) {
    Shape whole = data.shape();
    List<Box> boxes = new ArrayList<>();
    for (int z : starts(whole, part, 2)) {
      for (int y : starts(whole, part, 1)) {
        for (int x : starts(whole, part, 0)) {
          boxes.add(new Box(x, y, z, part));
        }
      }
    }
    double[] contrast = new double[boxes.size()];
    Parallel.forEach(
        contrast.length, i -> contrast[i] = Statistics.of(data.crop(boxes.get(i))).variance());
    int best = 0;
    for (int i = 1; i < contrast.length; i++) {
      best = contrast[i] > contrast[best] ? i : best;
    }
    return boxes.get(best);
  }

  /** Evenly spaced starts of boxes that cover an axis, and overlap by a quarter or more. */
  private static int[] starts(Shape whole, Shape part, int axis) {
    long room = whole.size(axis) - part.size(axis);
    int steps = (int) Math.ceil(room / (0.75 * part.size(axis)));
    return IntStream.rangeClosed(0, steps)
        .map(i -> (int) (room * i / Math.max(1, steps)))
        .toArray();
  }
}
