package org.adaptiverestoration.deblur.lucy;

/** What Richardson-Lucy expects of the scene. */
public enum Smoothness {
  /** Nothing: only the stop keeps the noise out. */
  NONE,
  /** Even areas with sharp edges. */
  TOTAL_VARIATION,
  /** Little curvature and slope, except on thin, bright structures. */
  CURVATURE
}
