package org.adaptiverestoration.io;

/** The units of time that ImageJ and OME write. */
final class TimeUnits {
  private TimeUnits() {}

  /** The length of one {@code unit} in seconds, or NaN if it is no time. */
  static double seconds(String unit) {
    if (unit.matches("min(ute)?s?")) {
      return 60;
    } else if (unit.matches("h|(hr|hour)s?")) {
      return 3600;
    } else if (unit.matches("d|days?")) {
      return 86400;
    }
    return LengthUnits.prefixed(unit.replaceFirst("sec(ond)?s?$", "s"), "s");
  }
}
