package org.adaptiverestoration.image;

/** The spacing of voxels in micrometres. An axis whose spacing is unknown has NaN. */
public final class VoxelSize {
  public static final VoxelSize UNKNOWN = new VoxelSize(Double.NaN, Double.NaN, Double.NaN);

  private final double[] micrometres;

  public VoxelSize(double x, double y, double z) {
    this.micrometres = new double[] {x, y, z};
  }

  public double along(int axis) {
    return micrometres[axis];
  }

  public boolean isKnown(int axis) {
    return micrometres[axis] > 0 && Double.isFinite(micrometres[axis]);
  }

  @Override
  public String toString() {
    return Numbers.rounded(along(0))
        + " x "
        + Numbers.rounded(along(1))
        + (isKnown(2) ? " x " + Numbers.rounded(along(2)) : "")
        + " um";
  }
}
