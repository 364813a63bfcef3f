package org.adaptiverestoration.io;

import ij.measure.Calibration;
import ij.process.LUT;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;

/** Takes voxel size, frame interval, channel names, colours and optics from OME-XML. */
final class OmeMetadata {
  private OmeMetadata() {}

  static ImageInfo describe(ImageInfo bare, OmeXml root, OmeXml image) {
    OmeXml pixels = image.first("Pixels");
    List<OmeXml> listed = pixels.all("Channel");
    // One Channel stands for all the samples of an RGB page.
    int samples =
        listed.isEmpty() || bare.channels() % listed.size() != 0
            ? 1
            : bare.channels() / listed.size();
    samples = pixels.first("Channel").positive("SamplesPerPixel") > 1 ? samples : 1;
    List<OmeXml> channels = new ArrayList<>();
    for (int c = 0; c < bare.channels(); c++) {
      channels.add(c / samples < listed.size() ? listed.get(c / samples) : pixels.first(""));
    }
    ImageInfo info =
        bare.withCalibration(calibration(pixels, bare.calibration()))
            .withOptics(optics(root, image, channels))
            .withText(image.get("Name").isEmpty() ? "" : "Series name = " + image.get("Name"));
    return samples > 1 || info.type() == PixelType.RGB
        ? info
        : named(coloured(info, channels), channels);
  }

  private static Calibration calibration(OmeXml pixels, Calibration calibration) {
    double x = pixels.micrometres("PhysicalSizeX", "um");
    double y = pixels.micrometres("PhysicalSizeY", "um");
    double z = pixels.micrometres("PhysicalSizeZ", "um");
    if (x > 0) {
      calibration.setUnit("micron");
      calibration.pixelWidth = x;
      calibration.pixelHeight = y > 0 ? y : x;
      calibration.setZUnit("pixel");
    }
    if (z > 0) {
      calibration.pixelDepth = z;
      calibration.setZUnit("micron");
    }
    double interval = pixels.positive("TimeIncrement") * seconds(pixels.get("TimeIncrementUnit"));
    calibration.frameInterval = interval > 0 ? interval : 0;
    return calibration;
  }

  private static double seconds(String unit) {
    switch (unit) {
      case "":
        return 1;
      case "min":
        return 60;
      case "h":
        return 3600;
      case "d":
        return 86400;
      default:
        return LengthUnits.prefixed(unit, "s");
    }
  }

  private static List<RecordedOptics> optics(OmeXml root, OmeXml image, List<OmeXml> channels) {
    OmeXml settings = image.first("ObjectiveSettings");
    List<OmeXml> objectives = root.all("Instrument", "Objective");
    OmeXml objective =
        objectives.stream()
            .filter(
                o ->
                    settings.get("ID").isEmpty()
                        ? objectives.size() == 1
                        : o.get("ID").equals(settings.get("ID")))
            .findFirst()
            .orElse(root.first(""));
    double stated = settings.positive("RefractiveIndex");
    String medium = objective.get("Immersion");
    double index =
        stated > 0 ? stated : index(Double.isNaN(index(medium)) ? settings.get("Medium") : medium);
    List<RecordedOptics> optics = new ArrayList<>();
    for (OmeXml channel : channels) {
      optics.add(
          new RecordedOptics(
              objective.positive("LensNA"),
              index,
              nanometres(channel, "EmissionWavelength"),
              nanometres(channel, "ExcitationWavelength")));
    }
    return optics;
  }

  private static double nanometres(OmeXml channel, String attribute) {
    double micrometres = channel.micrometres(attribute, "nm");
    return micrometres > 0
        ? BigDecimal.valueOf(micrometres).movePointRight(3).doubleValue()
        : Double.NaN;
  }

  private static double index(String medium) {
    switch (medium) {
      case "Air":
        return 1;
      case "Water":
      case "WaterDipping":
        return 1.333;
      case "Glycerol":
        return 1.47;
      case "Oil":
        return 1.515;
      default:
        return Double.NaN;
    }
  }

  private static ImageInfo coloured(ImageInfo info, List<OmeXml> channels) {
    List<LUT> luts = new ArrayList<>();
    for (OmeXml channel : channels) {
      if (!channel.get("Color").matches("-?\\d{1,10}")) {
        return info;
      }
      int rgb = (int) Long.parseLong(channel.get("Color")) >>> 8;
      byte[][] ramps = new byte[3][256];
      for (int i = 0; i < 3 * 256; i++) {
        int full = rgb == 0 ? 255 : rgb >> 16 - i / 256 * 8 & 0xff;
        ramps[i / 256][i % 256] = (byte) (i % 256 * full / 255);
      }
      luts.add(new LUT(ramps[0], ramps[1], ramps[2]));
    }
    return info.withLuts(luts);
  }

  private static ImageInfo named(ImageInfo info, List<OmeXml> channels) {
    if (channels.stream().allMatch(channel -> channel.get("Name").isEmpty())) {
      return info;
    }
    List<String> labels = new ArrayList<>();
    for (int plane = 0; plane < info.stackSize(); plane++) {
      labels.add(channels.get(plane % channels.size()).get("Name"));
    }
    return info.withSliceLabels(labels);
  }
}
