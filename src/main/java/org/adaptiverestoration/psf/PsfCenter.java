package org.adaptiverestoration.psf;

/** Where the origin of a PSF image lies. */
public enum PsfCenter {
  /** At its centroid, to the nearest half pixel. */
  CENTROID,
  /** At index n/2, rounded down, on each axis. */
  MIDDLE
}
