package org.adaptiverestoration.image;

/** Which version of a paper's method to run. */
public enum Form {
  /** The recipe that works on real images. */
  REFINED,
  /** The paper's equations, with the least reading needed to give a finite result. */
  PUBLISHED
}
