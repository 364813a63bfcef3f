package org.adaptiverestoration.blind;

/** How far the scene and the noise of a {@link WhittleFit} may stray from the usual. */
enum Leeway {
  /** A usual scene in white noise, which tells a blur best. */
  USUAL,
  /**
   * Anything from points to a smooth scene, in noise that may be correlated, with a little power
   * that escapes the blur, as clipping and gamma make it. What this cannot explain is no accident.
   */
  WIDE
}
