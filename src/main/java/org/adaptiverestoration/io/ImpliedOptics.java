package org.adaptiverestoration.io;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.adaptiverestoration.io.RecordedOptics.Quantity;

/** What follows from the names of an objective and a channel, where no field states it. */
final class ImpliedOptics {
  private static final Pattern MAGNIFICATION =
      Pattern.compile("(?<![\\d.,])(\\d{1,3}(?:[.,]\\d+)?) ?[xX×](?!\\d+(?![.,\\d]))");
  private static final Pattern APERTURE =
      Pattern.compile("(?:\\d ?[xX×]\\p{Alpha}{0,3}[ /]*|\\bNA[ =:]*)([01][.,]\\d{1,3})(?!\\d)");
  private static final Pattern TRANSMITTED =
      Pattern.compile(
          "\\b(BF|DIC|T-?PMT|TD|TL|ESID|(?i:bright ?field|phase|trans(mitted|mission)?))\\b");

  private ImpliedOptics() {}

  /** {@code stated}, with what it implies. "63x/1.30 GLYC" gives three numbers. */
  static RecordedOptics completed(RecordedOptics stated) {
    String lens = stated.objective();
    RecordedOptics named =
        RecordedOptics.UNKNOWN
            .with(Quantity.NA, number(APERTURE, lens))
            .with(Quantity.MAGNIFICATION, number(MAGNIFICATION, lens))
            .with(Quantity.IMMERSION_INDEX, Immersion.indexIn(lens))
            .withTransmitted(
                Double.isNaN(stated.emission()) && TRANSMITTED.matcher(stated.name()).find())
            .withMicroscope(
                stated.pinhole() > 0 || stated.pinholeAiry() > 0
                    ? Microscope.CONFOCAL
                    : Microscope.UNKNOWN);
    RecordedOptics all = stated.orElse(named);
    // No lens has an NA above its immersion's index: such an index is a default that nobody set.
    if (all.immersionIndex() < all.numericalAperture()) {
      double index = named.immersionIndex();
      return all.with(
          Quantity.IMMERSION_INDEX, index > all.numericalAperture() ? index : Double.NaN);
    }
    return all;
  }

  private static double number(Pattern pattern, String text) {
    Matcher found = pattern.matcher(text);
    return found.find() ? Double.parseDouble(found.group(1).replace(',', '.')) : Double.NaN;
  }
}
