package org.adaptiverestoration.image;

import java.util.function.IntUnaryOperator;

/** The size of a line, plane or volume. Axes 0, 1 and 2 are x, y and z; x varies fastest. */
public final class Shape {
  /** The most voxels that one Java array holds. */
  public static final int MAX_VOXELS = Integer.MAX_VALUE - 16;

  private final int width;
  private final int height;
  private final int depth;

  public Shape(int width, int height, int depth) {
    if (width < 1 || height < 1 || depth < 1) {
      throw new IllegalArgumentException("Empty shape " + width + "x" + height + "x" + depth);
    }
    this.width = width;
    this.height = height;
    this.depth = depth;
  }

  public Shape(int width, int height) {
    this(width, height, 1);
  }

  /** The shape whose size on each axis is {@code sizeOfAxis} of that axis. */
  public static Shape of(IntUnaryOperator sizeOfAxis) {
    return new Shape(sizeOfAxis.applyAsInt(0), sizeOfAxis.applyAsInt(1), sizeOfAxis.applyAsInt(2));
  }

  public int width() {
    return width;
  }

  public int height() {
    return height;
  }

  public int depth() {
    return depth;
  }

  public int size(int axis) {
    return axis == 0 ? width : axis == 1 ? height : depth;
  }

  /** The distance in the array between neighbours along {@code axis}. */
  public int stride(int axis) {
    return axis == 0 ? 1 : axis == 1 ? width : width * height;
  }

  /** The number of voxels, however many. */
  public long count() {
    return (long) width * height * depth;
  }

  /** The number of voxels as an array length; refuses a shape that no array can hold. */
  public int voxels() {
    if ((double) width * height * depth > MAX_VOXELS) {
      throw new RestorationException("A block of " + this + " pixels is too large to process.");
    }
    return (int) count();
  }

  /** The number of lines along x, over all planes. */
  public int rows() {
    return height * depth;
  }

  public int index(int x, int y, int z) {
    return (z * height + y) * width + x;
  }

  public int longestSide() {
    return Math.max(width, Math.max(height, depth));
  }

  /** This shape, no larger on any axis than {@code limit}. */
  public Shape clippedTo(Shape limit) {
    return of(axis -> Math.min(size(axis), limit.size(axis)));
  }

  /** One plane of this shape. */
  public Shape plane() {
    return new Shape(width, height);
  }

  @Override
  public boolean equals(Object other) {
    if (!(other instanceof Shape)) {
      return false;
    }
    Shape shape = (Shape) other;
    return width == shape.width && height == shape.height && depth == shape.depth;
  }

  @Override
  public int hashCode() {
    return (width * 31 + height) * 31 + depth;
  }

  @Override
  public String toString() {
    return width + "x" + height + (depth > 1 ? "x" + depth : "");
  }
}
