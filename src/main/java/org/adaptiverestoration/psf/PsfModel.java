package org.adaptiverestoration.psf;

/** The theories of diffraction that an optical PSF can follow. */
public enum PsfModel {
  /** Richards and Wolf's, with Torok's interface, for unpolarised or circularly polarised light. */
  VECTORIAL,
  /** Gibson and Lanni's, which leaves polarisation out and is too narrow at a high NA. */
  SCALAR
}
