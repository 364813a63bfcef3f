package org.adaptiverestoration.psf;

import org.adaptiverestoration.image.Boundary;
import org.adaptiverestoration.image.Footprint;
import org.adaptiverestoration.image.Shape;

/** How much room a PSF needs around a frame, and around a tile. */
public final class Margins {
  private static final double WEIGHT_IN_PLANES = 0.998;

  /** A microscope's PSF has faint cones as large as any stack. */
  private static final double WEIGHT_IN_VOLUMES = 0.9;

  /**
   * A computed 3-D PSF is wider or longer than this only by its haze, which is so smooth that the
   * two sides of a frame can share one margin. That cuts the memory for a thick stack's tiles to a
   * quarter.
   */
  private static final int WIDEST_CORE = 64;

  /** An inverse filter rings on for several times the width of its PSF. */
  private static final int PSFS_OF_REACH = 4;

  private static final int SPARE = 24;
  private static final int SPARE_IN_VOLUMES = 8;

  private Margins() {}

  /** The width of the part of the PSF that matters. */
  public static int side(Psf psf, int axis) {
    return 2 * psf.extent(axis, psf.isVolumetric() ? WEIGHT_IN_VOLUMES : WEIGHT_IN_PLANES) + 1;
  }

  /** The least gap between a frame's edge and, around the periodic grid, the opposite one. */
  private static int gap(Psf psf, int axis) {
    if (psf.isVolumetric()) {
      int side = side(psf, axis);
      int shared = Math.min(side, Math.max(WIDEST_CORE, side / 2));
      return (psf.source().isPresent() ? shared : side) + SPARE_IN_VOLUMES;
    }
    return axis == 2 ? 0 : side(psf, axis) + SPARE;
  }

  /** The gap for a frame of {@code size}: none along an axis that is not there. */
  public static int gap(Psf psf, int axis, int size) {
    int most = psf.isVolumetric() ? size : Math.max(size, side(psf, axis));
    return size == 1 ? 0 : Math.min(gap(psf, axis), most + SPARE_IN_VOLUMES);
  }

  /** A frame of {@code size} with its gaps. */
  public static Shape withGap(Shape size, Psf psf) {
    return Shape.of(axis -> size.size(axis) + gap(psf, axis, size.size(axis)));
  }

  /** How far a tile must be overlapped for no seam to show, even in the haze. */
  public static int reach(Psf psf, int axis) {
    if (psf.isVolumetric()) {
      return side(psf, axis) + SPARE_IN_VOLUMES;
    }
    return axis == 2 ? 0 : PSFS_OF_REACH * side(psf, axis) + SPARE;
  }

  /** The footprint of a method that works on a frame with its gaps. */
  public static Footprint footprint(Psf psf, Boundary boundary, int bytesPerVoxel) {
    int[] reach = new int[3];
    int[] padding = new int[3];
    for (int axis = 0; axis < 3; axis++) {
      reach[axis] = psf.isVolumetric() ? gap(psf, axis) : reach(psf, axis);
      padding[axis] = gap(psf, axis) * (boundary == Boundary.MIRROR ? 3 : 1);
    }
    Footprint footprint =
        Footprint.of(reach[0], reach[1], reach[2], bytesPerVoxel)
            .withPadding(padding[0], padding[1], padding[2]);
    return boundary == Boundary.PERIODIC ? footprint.wholeFrameOnly() : footprint;
  }
}
