package org.adaptiverestoration.command.blur;

/** The values of the {@code psf_fit} key: when a PSF fitted to the image replaces the given one. */
public enum PsfFit {
  /** Where the image contradicts the given PSF. */
  AUTO,
  ALWAYS,
  NEVER
}
