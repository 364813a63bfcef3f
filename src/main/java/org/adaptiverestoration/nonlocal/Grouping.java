package org.adaptiverestoration.nonlocal;

import org.adaptiverestoration.image.Shape;

/** How similar patches are gathered into groups. */
public final class Grouping {
  /** Planes further apart have moved too far, and would make the search's time quadratic. */
  private static final int REACH_IN_DEPTH = 2;

  final Shape patch;
  final int step;
  final int size;
  final int reach;
  final double pull;

  /**
   * @param step between reference patches in the plane; in depth they start at every plane
   * @param size the patches of a group, its reference among them
   * @param reach how far they are looked for in the plane
   * @param pull what a pixel of offset adds to a patch's mean squared difference
   */
  public Grouping(Shape patch, int step, int size, int reach, double pull) {
    this.patch = patch;
    this.step = step;
    this.size = size;
    this.reach = reach;
    this.pull = pull;
  }

  /** This grouping with the patch and the group cut down to what an image of that shape holds. */
  Grouping within(Shape image) {
    Shape fitting = patch.clippedTo(image);
    int inCorner = reachInDepth(image) + 1;
    for (int axis = 0; axis < 2; axis++) {
      inCorner *= Math.min(reach, image.size(axis) - fitting.size(axis)) + 1;
    }
    return new Grouping(fitting, step, Math.min(size, inCorner), reach, pull);
  }

  int reachInDepth(Shape image) {
    return Math.max(0, Math.min(REACH_IN_DEPTH, image.depth() - patch.depth()));
  }

  /** Where reference patches start along an axis of an image; the last ends at its edge. */
  int[] starts(Shape image, int axis) {
    int last = image.size(axis) - patch.size(axis);
    int stride = axis == 2 ? 1 : step;
    int[] starts = new int[(last + stride - 1) / stride + 1];
    for (int i = 0; i < starts.length; i++) {
      starts[i] = Math.min(last, i * stride);
    }
    return starts;
  }
}
