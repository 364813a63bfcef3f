package org.adaptiverestoration.io;

import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The kind of microscope that took a channel. */
public enum Microscope {
  UNKNOWN("", "(?!)"),
  STED("STED", "\\bSTED\\b"),
  TIRF("TIRF", "TIRF|Total ?Internal"),
  MULTIPHOTON("MultiPhotonMicroscopy", "(Multi|Two)[- ]?Photon|SecondHarmonic"),
  LIGHT_SHEET("SPIM", "SPIM|Light ?Sheet"),
  STRUCTURED_ILLUMINATION("StructuredIllumination", "Structured ?Illumination|\\bSIM\\b"),
  LOCALISATION("SingleMoleculeImaging", "SingleMolecule|PALM|STORM"),
  /** Also the swept-field and slit scanners, which have many pinholes too. */
  SPINNING_DISK("SpinningDiskConfocal", "Spinning ?Dis[ck]|Swept ?Field|SlitScan"),
  /** A point scanner. */
  CONFOCAL("LaserScanningConfocalMicroscopy", "Confocal"),
  WIDEFIELD("WideField", "Wide ?Field");

  private final String acquisitionMode;
  private final Pattern names;

  Microscope(String acquisitionMode, String names) {
    this.acquisitionMode = acquisitionMode;
    this.names = Pattern.compile(names, Pattern.CASE_INSENSITIVE);
  }

  /**
   * The kind that OME's AcquisitionMode or a vendor's words name. Of several, as in Nikon's
   * "Widefield Fluorescence, Spinning Disk Confocal", the most particular counts.
   */
  static Microscope named(String text) {
    return Stream.of(values())
        .filter(kind -> kind.names.matcher(text).find())
        .findFirst()
        .orElse(UNKNOWN);
  }

  /** OME's word for it; empty if it is unknown. */
  String acquisitionMode() {
    return acquisitionMode;
  }

  /** Words for messages, such as "spinning disk". */
  public String words() {
    return this == STED || this == TIRF
        ? name()
        : name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }
}
