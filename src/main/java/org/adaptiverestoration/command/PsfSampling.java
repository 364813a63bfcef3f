package org.adaptiverestoration.command;

/** The values of the {@code psf_sampling} key: how a formula becomes pixels. */
public enum PsfSampling {
  /** Coverage of each pixel for a pillbox or a motion, and the value at its centre otherwise. */
  STANDARD,
  RECTANGLE,
  TRAPEZOID,
  SARD
}
