package org.adaptiverestoration.command;

/** The values of the {@code psf} key. */
public enum PsfKind {
  NONE,
  GAUSSIAN,
  PILLBOX,
  MOTION,
  SINC2,
  IMAGE
}
