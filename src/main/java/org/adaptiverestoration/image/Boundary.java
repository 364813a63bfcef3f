package org.adaptiverestoration.image;

/** What the scene is taken to be outside the frame. */
public enum Boundary {
  /** Unknown: the method solves for it. */
  ESTIMATE,
  /** The frame reflected about its edges. */
  MIRROR,
  /** The frame repeated. */
  PERIODIC,
  /** Black. */
  ZERO
}
