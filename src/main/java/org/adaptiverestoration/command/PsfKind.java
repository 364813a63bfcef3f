package org.adaptiverestoration.command;

/** The values of the {@code psf} key. */
public enum PsfKind {
  NONE,
  GAUSSIAN,
  PILLBOX,
  MOTION,
  SINC2,
  WIDEFIELD,
  CONFOCAL,
  IMAGE,
  ESTIMATE;

  /** Whether a formula with a {@code psf_size} gives the PSF. */
  boolean isFormula() {
    return this == GAUSSIAN || this == PILLBOX || this == MOTION || this == SINC2;
  }

  boolean isOptical() {
    return this == WIDEFIELD || this == CONFOCAL;
  }
}
