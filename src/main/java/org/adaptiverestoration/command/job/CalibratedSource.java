package org.adaptiverestoration.command.job;

import ij.measure.Calibration;
import org.adaptiverestoration.image.Box;
import org.adaptiverestoration.image.Volume;
import org.adaptiverestoration.io.ImageInfo;
import org.adaptiverestoration.io.ImageSource;
import org.adaptiverestoration.io.PixelType;

/**
 * An image whose values ImageJ shows through a calibration function, read as those values. They are
 * the image's units, and a 32-bit result cannot carry the function.
 */
final class CalibratedSource implements ImageSource {
  private final ImageSource raw;
  private final Calibration function;
  private final ImageInfo info;

  private CalibratedSource(ImageSource raw) {
    this.raw = raw;
    this.function = raw.info().calibration();
    Calibration plain = raw.info().calibration();
    plain.disableDensityCalibration();
    plain.setValueUnit(function.getValueUnit());
    this.info = raw.info().withType(PixelType.FLOAT32).withCalibration(plain);
  }

  /** {@code source} itself unless it has such a function. */
  static ImageSource of(ImageSource source) {
    PixelType type = source.info().type();
    boolean integer = type == PixelType.UINT8 || type == PixelType.UINT16;
    return integer && source.info().calibration().calibrated()
        ? new CalibratedSource(source)
        : source;
  }

  @Override
  public ImageInfo info() {
    return info;
  }

  @Override
  public Volume read(int channel, int frame, Box box) {
    return raw.read(channel, frame, box).map(function::getCValue);
  }
}
