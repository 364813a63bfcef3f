package org.adaptiverestoration.io;

import java.util.Locale;

/** The units of length that ImageJ and OME write. */
public final class LengthUnits {
  private LengthUnits() {}

  /**
   * The length of one {@code unit} in micrometres, or NaN if it is no length. Inches count as none:
   * they are the print resolution that graphics programs write, not a measurement.
   */
  public static double micrometres(String unit) {
    // The micro sign and the Greek mu look alike, and ImageJ also writes the first as an escape.
    String name =
        unit.trim().toLowerCase(Locale.ROOT).replace("\\u00b5", "u").replaceAll("[µμ]", "u");
    switch (name.replaceAll("s$", "").replace("metre", "meter")) {
      case "pm":
        return 1e-6;
      case "å":
      case "angstrom":
        return 1e-4;
      case "nm":
      case "nanometer":
        return 1e-3;
      case "um":
      case "micron":
      case "micrometer":
        return 1;
      case "mm":
      case "millimeter":
        return 1e3;
      case "cm":
      case "centimeter":
        return 1e4;
      case "m":
      case "meter":
        return 1e6;
      default:
        return Double.NaN;
    }
  }
}
