package org.adaptiverestoration.image;

import java.util.Arrays;
import java.util.function.IntConsumer;

/** A block of voxels: a shape at a position. */
public final class Box {
  private final int[] start;
  private final Shape shape;

  public Box(int x, int y, int z, Shape shape) {
    this.start = new int[] {x, y, z};
    this.shape = shape;
  }

  /** All of {@code shape}. */
  public static Box of(Shape shape) {
    return new Box(0, 0, 0, shape);
  }

  /** A block of size {@code inner} in the middle of {@code outer}; it may stick out. */
  public static Box centred(Shape inner, Shape outer) {
    return new Box(
        Math.floorDiv(outer.width() - inner.width(), 2),
        Math.floorDiv(outer.height() - inner.height(), 2),
        Math.floorDiv(outer.depth() - inner.depth(), 2),
        inner);
  }

  public Shape shape() {
    return shape;
  }

  public int start(int axis) {
    return start[axis];
  }

  /** The first coordinate past the box. */
  public int end(int axis) {
    return start[axis] + shape.size(axis);
  }

  /** This box with the given margins added on both sides. */
  public Box grown(int x, int y, int z) {
    return new Box(
        start[0] - x,
        start[1] - y,
        start[2] - z,
        new Shape(shape.width() + 2 * x, shape.height() + 2 * y, shape.depth() + 2 * z));
  }

  public Box moved(int x, int y, int z) {
    return new Box(start[0] + x, start[1] + y, start[2] + z, shape);
  }

  /** Plane {@code z} of this box, counted from its first. */
  public Box slice(int z) {
    return new Box(start[0], start[1], start[2] + z, shape.plane());
  }

  /** The smallest box that holds this one and {@code other}. */
  public Box union(Box other) {
    return new Box(
        Math.min(start[0], other.start[0]),
        Math.min(start[1], other.start[1]),
        Math.min(start[2], other.start[2]),
        Shape.of(a -> Math.max(end(a), other.end(a)) - Math.min(start[a], other.start[a])));
  }

  /** The part shared with {@code other}, which must overlap this box. */
  public Box intersection(Box other) {
    return new Box(
        Math.max(start[0], other.start[0]),
        Math.max(start[1], other.start[1]),
        Math.max(start[2], other.start[2]),
        Shape.of(a -> Math.min(end(a), other.end(a)) - Math.max(start[a], other.start[a])));
  }

  /** This box in coordinates whose origin is the first voxel of {@code outer}. */
  public Box relativeTo(Box outer) {
    return moved(-outer.start[0], -outer.start[1], -outer.start[2]);
  }

  /** Visits the box's voxels, in order, by their indices in an array of shape {@code whole}. */
  public void forEachIndex(Shape whole, IntConsumer visitor) {
    for (int z = start[2]; z < end(2); z++) {
      for (int y = start[1]; y < end(1); y++) {
        int first = whole.index(start[0], y, z);
        for (int i = first; i < first + shape.width(); i++) {
          visitor.accept(i);
        }
      }
    }
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Box
        && Arrays.equals(start, ((Box) other).start)
        && shape.equals(((Box) other).shape);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(start) * 31 + shape.hashCode();
  }

  @Override
  public String toString() {
    return shape + " at " + Arrays.toString(start);
  }
}
