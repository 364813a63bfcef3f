package org.adaptiverestoration.command.blur;

import ij.measure.Calibration;
import ij.process.LUT;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import org.adaptiverestoration.command.job.Job;
import org.adaptiverestoration.command.job.Output;
import org.adaptiverestoration.image.Borders;
import org.adaptiverestoration.image.Boundary;
import org.adaptiverestoration.image.Box;
import org.adaptiverestoration.image.Findings;
import org.adaptiverestoration.image.Shape;
import org.adaptiverestoration.image.Volume;
import org.adaptiverestoration.image.VoxelSize;
import org.adaptiverestoration.io.ImageInfo;
import org.adaptiverestoration.io.PixelType;
import org.adaptiverestoration.psf.Psf;

/**
 * PSFs as results. The centroid of an aberrated PSF is not its origin, so the result's Info says
 * that the origin is its centre, together with its shape: a crop makes the record void.
 */
public final class PsfFiles {
  private static final String CENTRED = "psf_centred_in";

  private PsfFiles() {}

  /** Writes one channel for each PSF as the job's result. */
  public static void write(Job job, List<Psf> psfs, VoxelSize voxel, List<LUT> luts) {
    // Channels share one centre, so their sizes must agree in parity.
    boolean alike = psfs.stream().map(PsfFiles::parity).distinct().count() == 1;
    List<Volume> channels =
        psfs.stream().map(psf -> alike ? psf.weights() : psf.kernel()).collect(Collectors.toList());
    Shape shape =
        Shape.of(axis -> channels.stream().mapToInt(c -> c.shape().size(axis)).max().getAsInt());
    Output result =
        job.createResult(
            new ImageInfo(shape, channels.size(), 1, PixelType.FLOAT32)
                .withCalibration(calibration(voxel))
                .withLuts(luts.size() == channels.size() ? luts : Collections.emptyList()));
    for (int c = 0; c < channels.size(); c++) {
      Volume weights = channels.get(c);
      result.write(
          c, 0, Borders.extend(weights, Box.centred(shape, weights.shape()), Boundary.ZERO));
    }
    job.report(Findings.NONE.with(CENTRED, shape.toString()));
  }

  private static Shape parity(Psf psf) {
    return Shape.of(axis -> 1 + psf.weights().shape().size(axis) % 2);
  }

  private static Calibration calibration(VoxelSize voxel) {
    Calibration calibration = new Calibration();
    if (voxel.isKnown(0) && voxel.isKnown(1)) {
      calibration.setUnit("um");
      calibration.pixelWidth = voxel.along(0);
      calibration.pixelHeight = voxel.along(1);
      if (voxel.isKnown(2)) {
        calibration.pixelDepth = voxel.along(2);
      } else {
        calibration.setZUnit("pixel");
      }
    }
    return calibration;
  }

  /** Whether {@code image} was written here, and so has its origin at its centre. */
  static boolean isCentred(ImageInfo image) {
    String record = "restoration." + CENTRED + " = " + image.shape();
    return Arrays.asList(image.text().split("\\R")).contains(record);
  }
}
