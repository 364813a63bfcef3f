package org.adaptiverestoration.command.blur;

import java.util.stream.IntStream;
import org.adaptiverestoration.image.VoxelSize;
import org.adaptiverestoration.io.ImageInfo;

/** The keys {@code pixel_size} and {@code z_step}, which come before an image's calibration. */
public final class TypedVoxel {
  /** Voxel sizes this close count as equal: files round them. */
  private static final double TOLERANCE = 0.01;

  private final VoxelSize typed;

  /** In micrometres; NaN where the key was left out. */
  public TypedVoxel(double pixelSize, double zStep) {
    typed = new VoxelSize(pixelSize, pixelSize, zStep);
  }

  boolean gives(int axis) {
    return typed.isKnown(axis);
  }

  public VoxelSize of(ImageInfo image) {
    double[] sizes =
        IntStream.range(0, 3)
            .mapToDouble(axis -> (gives(axis) ? typed : image.voxelSize()).along(axis))
            .toArray();
    return new VoxelSize(sizes[0], sizes[1], sizes[2]);
  }

  /** Whether two voxel sizes differ on any of the first {@code axes} that both know. */
  static boolean differ(VoxelSize a, VoxelSize b, int axes) {
    return IntStream.range(0, axes)
        .filter(axis -> a.isKnown(axis) && b.isKnown(axis))
        .anyMatch(axis -> Math.abs(a.along(axis) / b.along(axis) - 1) > TOLERANCE);
  }
}
