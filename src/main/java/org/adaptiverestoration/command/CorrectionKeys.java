package org.adaptiverestoration.command;

import java.util.EnumSet;
import java.util.Set;
import org.adaptiverestoration.correct.Correction;

/**
 * The words for the keys that switch corrections off, and their meaning. Like the {@link
 * ResultKeys}, they are declared in each class whose subclasses all honour them.
 */
final class CorrectionKeys {
  static final String ZEROS = "Treat empty areas as missing";
  static final String ZEROS_HELP =
      "auto finds the zeros that registration, stitching, deskewing or a dead column left, and"
          + " keeps them out of the restoration. They stay 0.";
  static final String WARM = "Replace warm pixels";
  static final String WARM_HELP =
      "auto finds camera pixels that are too bright or too dark in all slices and frames.";
  static final String SATURATION = "Allow for saturation";
  static final String SATURATION_HELP =
      "auto finds the detector's limit, and takes pixels at it to be at least that bright.";

  private CorrectionKeys() {}

  /** The corrections that the three keys leave on. */
  static Set<Correction> chosen(Mending zeros, Mending warmPixels, Mending saturation) {
    Set<Correction> chosen = EnumSet.noneOf(Correction.class);
    add(chosen, Correction.EMPTY_AREAS, zeros);
    add(chosen, Correction.WARM_PIXELS, warmPixels);
    add(chosen, Correction.SATURATION, saturation);
    return chosen;
  }

  static void add(Set<Correction> chosen, Correction correction, Mending key) {
    if (key == Mending.AUTO) {
      chosen.add(correction);
    }
  }
}
