package org.adaptiverestoration.io;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Locale;

/** The units of length that ImageJ and OME write. */
public final class LengthUnits {
  private static final String PREFIXES = "yzafpnum kMGTPEZY";

  public static final double INCH = 25400;

  /** Pixels this large, in micrometres, are a print resolution of 300 dpi or less. */
  public static final double PRINT_PIXEL = 84;

  /** The finest resolution that scanners and printers offer, in dpi. */
  private static final double FINEST_PRINT = 4800;

  private LengthUnits() {}

  /**
   * A pixel's size in micrometres, or NaN if it has none. In inches that includes the coarse or
   * round print resolutions that graphics programs write, which measure nothing.
   */
  public static double measured(double size, String unit) {
    if (!unit.trim().matches("(?i)in|inch(es)?")) {
      return size * micrometres(unit);
    }
    double dpi = 1 / size;
    boolean round =
        dpi < FINEST_PRINT + 1
            && (Math.abs(Math.IEEEremainder(dpi, 50)) < 0.01
                || Math.abs(Math.IEEEremainder(dpi, 72)) < 0.01);
    return round || size * INCH >= PRINT_PIXEL ? Double.NaN : tidy(size * INCH);
  }

  /** Like {@link #micrometres} for OME's symbols, where case matters and an inch is meant. */
  static double omeMicrometres(String unit) {
    double metres = prefixed(unit, "m");
    if (metres > 0) {
      return metres * 1e6;
    }
    int imperial = Arrays.asList("thou", "pt", "li", "in", "ft", "yd", "mi").indexOf(unit);
    double[] inches = {1e-3, 1.0 / 72, 1.0 / 12, 1, 12, 36, 63360};
    return imperial < 0 ? micrometres(unit) : INCH * inches[imperial];
  }

  /** A converted measurement without the rounding error, so that 65 nm is exactly 0.065 um. */
  public static double tidy(double converted) {
    return Double.isFinite(converted)
        ? new BigDecimal(converted).round(new MathContext(15)).doubleValue()
        : Double.NaN;
  }

  /** The factor that the SI prefix of {@code unit} stands for; NaN if it is not {@code base}. */
  static double prefixed(String unit, String base) {
    if (!unit.endsWith(base)) {
      return Double.NaN;
    }
    String prefix = unit.substring(0, unit.length() - base.length()).replaceAll("[µμ]", "u");
    int small = Arrays.asList("c", "d", "", "da", "h").indexOf(prefix);
    if (small >= 0) {
      return Double.parseDouble("1e" + (small - 2));
    }
    int step = prefix.length() == 1 ? PREFIXES.indexOf(prefix) : -1;
    return step < 0 ? Double.NaN : Double.parseDouble("1e" + 3 * (step - PREFIXES.indexOf(' ')));
  }

  /** The length of one metric {@code unit} in micrometres, or NaN if it is none. */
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
