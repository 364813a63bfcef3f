package org.adaptiverestoration.command.blur;

import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.adaptiverestoration.command.job.Channel;
import org.adaptiverestoration.image.Findings;
import org.adaptiverestoration.image.MissingData;
import org.adaptiverestoration.image.Numbers;
import org.adaptiverestoration.image.RestorationException;
import org.adaptiverestoration.image.Statistics;
import org.adaptiverestoration.image.Volume;
import org.adaptiverestoration.image.VoxelSize;
import org.adaptiverestoration.io.ImageInfo;
import org.adaptiverestoration.io.ImageSource;
import org.adaptiverestoration.psf.PsfBackground;
import org.adaptiverestoration.psf.PsfImages;

/** One channel of a PSF image, checked against the image that it is for. */
final class PsfImageChannel {
  /** A PSF is taken to sit on a background if that would make up this share of its sum. */
  private static final double SUSPECT_BACKGROUND = 0.5;

  private final SuppliedBlur keys;
  private final ImageInfo file;
  private final Volume pixels;
  private final VoxelSize wanted;
  private final int axes;

  PsfImageChannel(SuppliedBlur keys, ImageSource source, ImageInfo image, int channel) {
    this.keys = keys;
    this.file = source.info();
    if (file.frames() > 1) {
      throw new RestorationException(
          "The PSF has "
              + file.frames()
              + " time frames; keep one, or make them slices in Image > Properties.");
    }
    this.pixels = source.read(Channel.match(file, image, channel), 0);
    this.wanted = keys.voxel.of(image);
    this.axes = pixels.depth() > 1 && image.shape().depth() > 1 ? 3 : 2;
  }

  /** All that the PSF depends on besides the keys. */
  Object inputs() {
    return Arrays.asList(
        FloatBuffer.wrap(pixels.values()),
        pixels.shape(),
        file.voxelSize().toString(),
        PsfFiles.isCentred(file),
        wanted.toString(),
        axes);
  }

  FoundPsf make() {
    if (MissingData.any(pixels)) {
      throw new RestorationException("The PSF has NaN or infinite pixels.");
    }
    Findings findings = Findings.NONE;
    Volume weights = pixels;
    PsfBackground background = PsfBackground.of(pixels);
    if (keys.removeBackground) {
      weights = background.removed();
      findings = findings.with("psf_background", background.level());
    } else if (sitsOn(background)) {
      findings =
          findings.withWarning(
              "The PSF seems to sit on a background of "
                  + Numbers.rounded(background.level())
                  + "; if it was measured, set psf_remove_background.");
    }
    double[] origin = origin(weights);
    double[] steps = steps();
    findings = findings.with("psf_offset", offset(origin, steps != null));
    if (steps == null) {
      return new FoundPsf(PsfImages.around(weights, origin), findings);
    }
    return new FoundPsf(
        PsfImages.resampled(weights, origin, steps),
        findings.with("psf_resampled_from", file.voxelSize().toString()));
  }

  /** A box or a line is as bright at its rim as inside, and has no background. */
  private boolean sitsOn(PsfBackground background) {
    return background.share() > SUSPECT_BACKGROUND
        && Math.min(pixels.width(), pixels.height()) > 4
        && Statistics.of(pixels).max() > 1.5 * background.level()
        && background.level() > 0;
  }

  private double[] origin(Volume weights) {
    if (!PsfFiles.isCentred(file)) {
      return PsfImages.origin(weights, keys.center);
    }
    double[] centre = new double[3];
    Arrays.setAll(centre, axis -> (weights.shape().size(axis) - 1) / 2.0);
    return centre;
  }

  /** The origin's distance from the middle pixel on each axis, in the PSF's own pixels. */
  private String offset(double[] origin, boolean exact) {
    return IntStream.range(0, pixels.depth() > 1 ? 3 : 2)
        .mapToDouble(axis -> origin[axis] - pixels.shape().size(axis) / 2)
        .map(offset -> exact ? Math.round(100 * offset) / 100.0 : PsfImages.toHalfPixel(offset))
        .mapToObj(Numbers::rounded)
        .collect(Collectors.joining(", "));
  }

  /** The image's voxel size over the PSF's, or null if there is nothing to resample. */
  private double[] steps() {
    VoxelSize own = file.voxelSize();
    boolean comparable = own.isKnown(0) && wanted.isKnown(0);
    if (keys.resample && !comparable) {
      throw new RestorationException(
          own.isKnown(0)
              ? "psf_resample needs the image's voxel size; give pixel_size and z_step in um."
              : "psf_resample needs the PSF's voxel size; set it in Image > Properties.");
    } else if (!TypedVoxel.differ(own, wanted, axes)) {
      return null;
    } else if (!keys.resample) {
      throw new RestorationException(
          "The PSF's voxels are "
              + own
              + " and the image's are "
              + wanted
              + "; set psf_resample, or correct the calibration.");
    }
    double[] steps = new double[3];
    Arrays.setAll(
        steps,
        a -> a < axes && own.isKnown(a) && wanted.isKnown(a) ? wanted.along(a) / own.along(a) : 1);
    return steps;
  }
}
