package org.adaptiverestoration.io;

import java.io.IOException;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** Recognises the microscope makers' own formats, to refuse them by name. */
final class VendorFormats {
  private static final String[][] BY_EXTENSION = {
    {"czi", "Zeiss CZI"},
    {"lsm", "Zeiss LSM"},
    {"zvi", "Zeiss ZVI"},
    {"nd2", "Nikon ND2"},
    {"lif", "Leica LIF"},
    {"lof", "Leica LOF"},
    {"oib", "Olympus OIB"},
    {"oif", "Olympus OIF"},
    {"oir", "Olympus OIR"},
    {"vsi", "Olympus VSI"},
    {"ims", "Imaris IMS"},
    {"dv", "DeltaVision DV"},
    {"stk", "MetaMorph STK"},
    {"ics", "Image Cytometry Standard (ICS)"},
    {"svs", "Aperio SVS"},
    {"ndpi", "Hamamatsu NDPI"},
  };

  private VendorFormats() {}

  static Optional<String> byName(String fileName) {
    String lower = fileName.toLowerCase(Locale.ROOT);
    return Arrays.stream(BY_EXTENSION)
        .filter(format -> lower.endsWith("." + format[0]))
        .map(format -> format[1])
        .findFirst();
  }

  /** {@code start} is the first bytes of the file as Latin-1. */
  static Optional<String> byContent(String start) {
    if (start.startsWith("ZISRAWFILE")) {
      return byName(".czi");
    }
    if (start.startsWith("\u00da\u00ce\u00be\n")) {
      return byName(".nd2");
    }
    return start.matches("(?s)p\0\0\0....\\*.*") ? byName(".lif") : Optional.empty();
  }

  /** Formats that look like TIFF, but keep their axes where a TIFF reader does not look. */
  static Optional<String> inTiff(TiffDirectory first, int pages) throws IOException {
    String maker = first.text(Tag.SOFTWARE) + "\n" + first.text(Tag.DESCRIPTION);
    if (first.has(Tag.ZEISS_LSM)) {
      return byName(".lsm");
    }
    if (first.count(Tag.METAMORPH_PLANES) > 1) {
      return byName(".stk");
    }
    if (first.has(Tag.HAMAMATSU_NDPI)) {
      return byName(".ndpi");
    }
    if (pages == 1) {
      return Optional.empty();
    }
    if (first.has(Tag.FLUOVIEW)) {
      return Optional.of("FluoView or Andor TIFF");
    }
    if (maker.startsWith("SI.") || maker.contains("scanimage.SI") || maker.contains("state.acq.")) {
      return Optional.of("ScanImage TIFF");
    }
    if (maker.contains("PerkinElmer-QPI")) {
      return Optional.of("PerkinElmer QPTIFF");
    }
    return maker.contains("\nAperio ") ? byName(".svs") : Optional.empty();
  }

  static IOException refusal(String format) {
    return FileErrors.needsBioFormats("is in the " + format + " format");
  }
}
