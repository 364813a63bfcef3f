package org.adaptiverestoration.command;

/** The values of the {@code psf} key. */
public enum PsfKind {
  NONE,
  /** Whichever of the next five the file records. */
  MICROSCOPE,
  WIDEFIELD,
  CONFOCAL,
  SPINNING_DISK,
  TWO_PHOTON,
  LIGHT_SHEET,
  IMAGE,
  ESTIMATE,
  GAUSSIAN,
  PILLBOX,
  MOTION,
  SINC2,
  AIRY;

  /** Whether a formula with a {@code psf_size} gives the PSF. */
  boolean isFormula() {
    return compareTo(GAUSSIAN) >= 0;
  }

  boolean isOptical() {
    return compareTo(MICROSCOPE) >= 0 && compareTo(LIGHT_SHEET) <= 0;
  }
}
