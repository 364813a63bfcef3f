package org.adaptiverestoration.io;

import ij.measure.Calibration;
import ij.process.LUT;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** Takes voxel size, times, positions, channels and optics from an OME-XML document. */
public final class OmeMetadata {
  /** The namespace of the annotation that holds a result's Info. */
  static final String INFO_NAMESPACE = "org.adaptiverestoration/info/1";

  private final OmeXml root;

  // By ID, because a plate has thousands of images.
  private final Map<String, Acquisition.Well> wells = new HashMap<>();
  private final Map<String, String> infos = new HashMap<>();
  private final Map<String, String> axesInDepth = new HashMap<>();

  public OmeMetadata(OmeXml root) {
    this.root = root;
    for (OmeXml plate : root.all("Plate")) {
      plate.all("Well").forEach(well -> addWell(plate.get("Name"), well));
    }
    for (OmeXml note : root.all("StructuredAnnotations", "XMLAnnotation")) {
      note.all("Value", "Modulo", "ModuloAlongZ")
          .forEach(axis -> axesInDepth.put(note.get("ID"), axis.get("Type")));
    }
    for (OmeXml note : root.all("StructuredAnnotations", "CommentAnnotation")) {
      if (note.get("Namespace").equals(INFO_NAMESPACE)) {
        infos.put(note.get("ID"), note.first("Value").text() + "\n");
      }
    }
  }

  private void addWell(String plate, OmeXml well) {
    for (OmeXml sample : well.all("WellSample")) {
      wells.put(
          sample.first("ImageRef").get("ID"),
          new Acquisition.Well(
              plate,
              Math.max(0, (int) well.number("Row")),
              Math.max(0, (int) well.number("Column")),
              Math.max(0, (int) sample.number("Index")),
              position(sample, "Position")));
    }
  }

  /** Refuses an image whose slices are also angles, phases or tiles. */
  public void checkDepthIsOnlyDepth(OmeXml image) throws IOException {
    for (OmeXml reference : image.all("AnnotationRef")) {
      if (axesInDepth.containsKey(reference.get("ID"))) {
        throw foldedDepth(axesInDepth.get(reference.get("ID")));
      }
    }
  }

  /** The refusal of an image with that axis folded into its slices. */
  public static IOException foldedDepth(String axis) {
    return new IOException(
        "it folds another axis (" + axis + ") into Z; save each of its stacks by itself");
  }

  /** {@code bare} with all that the document says about {@code image}, one of its elements. */
  public ImageInfo describe(ImageInfo bare, OmeXml image) {
    OmeXml pixels = image.first("Pixels");
    List<OmeXml> listed = pixels.all("Channel");
    // One Channel stands for all the samples of an RGB page.
    int samples =
        listed.isEmpty() || bare.channels() % listed.size() != 0
            ? 1
            : bare.channels() / listed.size();
    samples = pixels.first("Channel").number("SamplesPerPixel") > 1 ? samples : 1;
    List<RecordedOptics> recorded = OmeOptics.of(root, image);
    List<OmeXml> channels = new ArrayList<>();
    List<RecordedOptics> optics = new ArrayList<>();
    for (int c = 0; c < bare.channels(); c++) {
      boolean isListed = c / samples < listed.size();
      channels.add(isListed ? listed.get(c / samples) : pixels.first(""));
      optics.add(isListed ? recorded.get(c / samples) : OmeOptics.lens(root, image));
    }
    ImageInfo info =
        bare.withCalibration(calibration(pixels, bare.calibration()))
            .withOptics(optics)
            .withAcquisition(acquisition(image))
            .withText(text(image));
    return samples > 1 || info.type() == PixelType.RGB
        ? info
        : ChannelMarks.labelled(coloured(info, channels));
  }

  private String text(OmeXml image) {
    return image.all("AnnotationRef").stream()
        .map(reference -> infos.get(reference.get("ID")))
        .filter(Objects::nonNull)
        .findFirst()
        .orElse(image.get("Name").isEmpty() ? "" : "Series name = " + image.get("Name"));
  }

  private Acquisition acquisition(OmeXml image) {
    Map<List<Integer>, Acquisition.Exposure> planes = new HashMap<>();
    for (OmeXml plane : image.all("Pixels", "Plane")) {
      planes.put(
          Acquisition.plane(
              (int) plane.number("TheC"), (int) plane.number("TheZ"), (int) plane.number("TheT")),
          new Acquisition.Exposure(
              plane.seconds("DeltaT"), plane.seconds("ExposureTime"), position(plane, "Position")));
    }
    return new Acquisition(
        image.get("Name"),
        image.first("AcquisitionDate").text(),
        position(image.first("StageLabel"), ""),
        wells.get(image.get("ID")),
        planes);
  }

  /** A position without a unit is in the stage's own, which OME calls the reference frame. */
  private static Acquisition.Position position(OmeXml element, String prefix) {
    double[] lengths =
        Stream.of("X", "Y", "Z").mapToDouble(a -> element.micrometres(prefix + a, "")).toArray();
    boolean physical = Arrays.stream(lengths).anyMatch(Double::isFinite);
    return new Acquisition.Position(
        element.get("Name"),
        physical,
        physical
            ? lengths
            : Stream.of("X", "Y", "Z").mapToDouble(a -> element.number(prefix + a)).toArray());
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
    double interval = pixels.seconds("TimeIncrement");
    calibration.frameInterval = interval > 0 ? interval : 0;
    return calibration;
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
}
