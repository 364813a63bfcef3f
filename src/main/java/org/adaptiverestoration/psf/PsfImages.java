package org.adaptiverestoration.psf;

import java.util.Arrays;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import org.adaptiverestoration.image.Borders;
import org.adaptiverestoration.image.Boundary;
import org.adaptiverestoration.image.Box;
import org.adaptiverestoration.image.RestorationException;
import org.adaptiverestoration.image.Shape;
import org.adaptiverestoration.image.Statistics;
import org.adaptiverestoration.image.Volume;

/** Turns images of any scale, parity and size into PSFs. Positions count voxels from 0. */
public final class PsfImages {
  private static final double MOST_VOXELS = 1 << 27;

  private PsfImages() {}

  /** The PSF that an image of one to three dimensions shows, with its origin at the centroid. */
  public static Psf toPsf(RandomAccessibleInterval<? extends RealType<?>> image) {
    return toPsf(Volume.copyOf(image), PsfCenter.CENTROID);
  }

  public static Psf toPsf(Volume image, PsfCenter center) {
    return around(image, origin(image, center));
  }

  /** The origin on each axis, before any rounding. */
  public static double[] origin(Volume image, PsfCenter center) {
    double sum = Psf.checkedSum(image);
    double[] origin = new double[3];
    for (int axis = 0; axis < 3; axis++) {
      int size = image.shape().size(axis);
      origin[axis] = center == PsfCenter.MIDDLE ? size / 2 : moment(image, axis) / sum;
      if (origin[axis] < -0.25 || origin[axis] > size - 0.75) {
        throw new RestorationException(
            "The PSF's negative pixels put its centroid outside it; check its background.");
      }
    }
    return origin;
  }

  private static double moment(Volume image, int axis) {
    int stride = image.shape().stride(axis);
    int size = image.shape().size(axis);
    float[] values = image.values();
    double moment = 0;
    for (int i = 0; i < values.length; i++) {
      moment += (double) values[i] * (i / stride % size);
    }
    return moment;
  }

  /** {@code position} to the nearest half pixel, as {@link #around} takes it. */
  public static double toHalfPixel(double position) {
    return Math.round(2 * position) / 2.0;
  }

  /**
   * The PSF whose origin is at {@code origin}, to the nearest half pixel. No weight is changed:
   * zeros are added or dropped until the origin is the centre.
   */
  public static Psf around(Volume image, double[] origin) {
    Psf.checkedSum(image);
    double[] reach = reach(image, origin);
    int[] start = new int[3];
    Arrays.setAll(start, axis -> (int) (toHalfPixel(origin[axis]) - reach[axis]));
    Box box = new Box(start[0], start[1], start[2], Shape.of(a -> (int) (2 * reach[a]) + 1));
    return Psf.centred(Borders.extend(image, box, Boundary.ZERO));
  }

  /** How far from the rounded origin the last voxel that is not 0 lies, on each axis. */
  private static double[] reach(Volume image, double[] origin) {
    double[] reach = new double[3];
    float[] values = image.values();
    for (int axis = 0; axis < 3; axis++) {
      int stride = image.shape().stride(axis);
      int size = image.shape().size(axis);
      double centre = toHalfPixel(origin[axis]);
      for (int i = 0; i < values.length; i++) {
        if (values[i] != 0) {
          reach[axis] = Math.max(reach[axis], Math.abs(i / stride % size - centre));
        }
      }
    }
    return reach;
  }

  /** The PSF around {@code origin} on a grid whose voxels are {@code steps} times as large. */
  public static Psf resampled(Volume image, double[] origin, double[] steps) {
    double[] reach = reach(image, origin);
    double voxels = 1;
    for (int axis = 0; axis < 3; axis++) {
      reach[axis] = image.shape().size(axis) == 1 ? 0 : Math.ceil(reach[axis] / steps[axis]);
      voxels *= Math.max(2 * reach[axis] + 1, image.shape().size(axis));
    }
    if (voxels > MOST_VOXELS) {
      throw new RestorationException(
          "Resampled, the PSF would be too large; check its voxel size and the image's.");
    }
    double sum = Psf.checkedSum(image);
    Volume moved = image.map(value -> value / sum);
    for (int axis = 0; axis < 3; axis++) {
      if (image.shape().size(axis) > 1) {
        moved = Resampling.along(moved, axis, origin[axis], steps[axis], (int) reach[axis]);
      }
    }
    // Interpolation undershoots beside a steep flank, and light is never negative.
    return Psf.centred(Statistics.of(image).min() < 0 ? moved : moved.map(v -> Math.max(0, v)));
  }
}
