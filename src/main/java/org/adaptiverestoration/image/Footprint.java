package org.adaptiverestoration.image;

/** What a method needs around and for a piece of image: the basis of tiles and memory estimates. */
public final class Footprint {
  private final int[] reach;
  private final int[] padding;
  private final int bytesPerVoxel;
  private final boolean divisible;

  private Footprint(int[] reach, int[] padding, int bytesPerVoxel, boolean divisible) {
    this.reach = reach;
    this.padding = padding;
    this.bytesPerVoxel = bytesPerVoxel;
    this.divisible = divisible;
  }

  /**
   * A method whose result at a voxel hardly depends on data further away than the given reach, and
   * whose peak heap is {@code bytesPerVoxel}, input and result included.
   */
  public static Footprint of(int reachX, int reachY, int reachZ, int bytesPerVoxel) {
    return new Footprint(new int[] {reachX, reachY, reachZ}, new int[3], bytesPerVoxel, true);
  }

  /** For a method that works on a grid larger than its input by these totals. */
  public Footprint withPadding(int x, int y, int z) {
    return new Footprint(reach, new int[] {x, y, z}, bytesPerVoxel, divisible);
  }

  /** For a method that must see the whole frame, because it uses positions in it. */
  public Footprint wholeFrameOnly() {
    return new Footprint(reach, padding, bytesPerVoxel, false);
  }

  /** With a further step that reaches further by so much, and holds {@code bytes} more a voxel. */
  public Footprint extended(int x, int y, int z, int bytes) {
    int[] further = {reach[0] + x, reach[1] + y, reach[2] + z};
    return new Footprint(further, padding, bytesPerVoxel + bytes, divisible);
  }

  /** Enough for both methods, run one after the other. */
  public Footprint max(Footprint other) {
    int[] wider = new int[3];
    int[] padded = new int[3];
    for (int axis = 0; axis < 3; axis++) {
      wider[axis] = Math.max(reach[axis], other.reach[axis]);
      padded[axis] = Math.max(padding[axis], other.padding[axis]);
    }
    return new Footprint(
        wider, padded, Math.max(bytesPerVoxel, other.bytesPerVoxel), divisible && other.divisible);
  }

  public int reach(int axis) {
    return reach[axis];
  }

  /** Whether the method may be given a part of the frame. */
  public boolean isDivisible() {
    return divisible;
  }

  /** The number of voxels that the method works on for a piece of {@code shape}. */
  public double paddedVoxels(Shape shape) {
    double voxels = 1;
    for (int axis = 0; axis < 3; axis++) {
      voxels *= (double) shape.size(axis) + padding[axis];
    }
    return voxels;
  }

  /** The peak heap for a piece of {@code shape}. */
  public long bytes(Shape shape) {
    return (long) (paddedVoxels(shape) * bytesPerVoxel);
  }
}
