package org.adaptiverestoration.command.job;

import ij.IJ;
import ij.gui.Roi;
import ij.measure.Calibration;
import ij.process.LUT;
import java.awt.Color;
import java.util.ArrayList;
import java.util.Collections;
import org.adaptiverestoration.io.ImageInfo;
import org.adaptiverestoration.io.PixelType;

/** Descriptions of results that derive from the input's. */
public final class Layouts {
  private Layouts() {}

  /** A 32-bit grey map with the axes and calibration of {@code input}. */
  public static ImageInfo map(ImageInfo input) {
    Calibration calibration = input.calibration();
    calibration.disableDensityCalibration();
    ImageInfo map =
        input.type() == PixelType.RGB ? input.withSliceLabels(new ArrayList<>()) : input;
    return map.withType(PixelType.FLOAT32)
        .withCalibration(calibration)
        .withLuts(Collections.nCopies(input.channels(), LUT.createLutFromColor(Color.WHITE)))
        .withDisplayMode(input.channels() > 1 ? IJ.GRAYSCALE : 0)
        .withOverlay(null);
  }

  /** Ties {@code mark} to one plane of {@code image}; the coordinates count from 0. */
  public static void place(Roi mark, ImageInfo image, int channel, int slice, int frame) {
    int axes =
        (image.stackChannels() > 1 ? 1 : 0)
            + (image.shape().depth() > 1 ? 1 : 0)
            + (image.frames() > 1 ? 1 : 0);
    if (axes > 1 || image.stackChannels() > 1) {
      int shown = image.type() == PixelType.RGB ? channel / 3 : channel;
      mark.setPosition(shown + 1, slice + 1, frame + 1);
    } else if (axes == 1) {
      mark.setPosition(image.stackIndex(channel, slice, frame) + 1);
    }
  }
}
