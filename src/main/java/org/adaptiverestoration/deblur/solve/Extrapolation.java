package org.adaptiverestoration.deblur.solve;

/** How the scene outside the frame is predicted from the data inside (Davarian, chapter 5). */
public enum Extrapolation {
  /** The prediction of least variance under the fitted spectrum. */
  OPTIMAL,
  /** The edge values, held. */
  ZERO_ORDER,
  /** The edge values and their slopes, continued. */
  FIRST_ORDER
}
