package org.adaptiverestoration.psf;

import org.adaptiverestoration.image.Shape;
import org.adaptiverestoration.image.VoxelSize;

/** What a PSF was computed from, so that a method can compute it again with other values. */
public final class OpticalSource {
  private final Optics optics;
  private final VoxelSize voxel;

  OpticalSource(Optics optics, VoxelSize voxel) {
    this.optics = optics;
    this.voxel = voxel;
  }

  public Optics optics() {
    return optics;
  }

  public VoxelSize voxel() {
    return voxel;
  }

  /** The PSF of {@code other} optics on the same voxels, with the given odd sides. */
  public Psf psf(Optics other, Shape shape) {
    return OpticalPsf.ofShape(other, voxel, shape);
  }
}
