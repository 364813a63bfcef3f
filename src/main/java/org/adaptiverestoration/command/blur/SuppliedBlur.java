package org.adaptiverestoration.command.blur;

import org.adaptiverestoration.command.job.Job;
import org.adaptiverestoration.command.keys.ImageRef;
import org.adaptiverestoration.io.ImageInfo;
import org.adaptiverestoration.psf.PsfCenter;

/** A blur that an image of its PSF gives. */
public final class SuppliedBlur extends BlurDescription {
  final PsfCenter center;
  final boolean resample;
  final boolean removeBackground;
  final TypedVoxel voxel;
  private final ImageRef file;

  /** {@code voxel} is that of the image to be restored. */
  public SuppliedBlur(
      ImageRef file,
      PsfCenter center,
      boolean resample,
      boolean removeBackground,
      TypedVoxel voxel) {
    this.file = file;
    this.center = center;
    this.resample = resample;
    this.removeBackground = removeBackground;
    this.voxel = voxel;
  }

  @Override
  public FoundPsf find(Job job, ImageInfo image, int channel, PsfCache cache) {
    PsfImageChannel pixels = new PsfImageChannel(this, job.open(file), image, channel);
    return cache.get(pixels::make, center, resample, removeBackground, pixels.inputs());
  }
}
