package org.adaptiverestoration.command.blur;

/** The values of the {@code psf_varies} key: what an optical PSF changes with inside a stack. */
public enum PsfVaries {
  NEVER,
  DEPTH
}
