package org.adaptiverestoration.io;

import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What lies between the objective and the coverslip. */
public enum Immersion {
  AIR(1, "air|dry"),
  WATER(1.333, "water(dipping)?|w|wi"),
  SILICONE(1.406, "silicone?|sil"),
  GLYCEROL(1.47, "glyc?|glycer(ol|ine?)"),
  OIL(1.515, "oil|oel");

  private final double index;
  private final Pattern names;

  Immersion(double index, String names) {
    this.index = index;
    this.names = Pattern.compile("(?i)(?<![\\p{L}])(" + names + ")(?![\\p{L}])");
  }

  /** The usual refractive index. */
  public double index() {
    return index;
  }

  /** The index of the one medium that {@code text} names, or NaN. */
  static double indexIn(String text) {
    double[] named =
        Stream.of(values())
            .filter(medium -> medium.names.matcher(text).find())
            // Silicone oil is silicone.
            .filter(medium -> medium != OIL || !SILICONE.names.matcher(text).find())
            .mapToDouble(Immersion::index)
            .toArray();
    return named.length == 1 ? named[0] : Double.NaN;
  }
}
