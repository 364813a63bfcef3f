package org.adaptiverestoration.deblur;

/** The methods among which {@link AutoRestoration} chooses, under the names that it reports. */
public enum AutoMethod {
  /** Leaves the choice to trials on the image. */
  AUTO("auto"),
  /** The quick method for planes. */
  NVF_DIRECTIONAL("nvf+directional"),
  /** The quick method, blended with Richardson-Lucy. */
  NVF_DIRECTIONAL_RICHARDSON_LUCY("nvf+directional+richardson-lucy"),
  /** The quick method, followed by the group filter. */
  NONLOCAL("nonlocal"),
  /** The group filter's result, blended with Richardson-Lucy. */
  NONLOCAL_RICHARDSON_LUCY("nonlocal+richardson-lucy"),
  /** The method for volumes. */
  RICHARDSON_LUCY("richardson-lucy");

  private final String word;

  AutoMethod(String word) {
    this.word = word;
  }

  static AutoMethod forPlanes(boolean groups, boolean lucy) {
    if (groups) {
      return lucy ? NONLOCAL_RICHARDSON_LUCY : NONLOCAL;
    }
    return lucy ? NVF_DIRECTIONAL_RICHARDSON_LUCY : NVF_DIRECTIONAL;
  }

  boolean hasGroups() {
    return this == NONLOCAL || this == NONLOCAL_RICHARDSON_LUCY;
  }

  boolean hasLucy() {
    return word.endsWith(RICHARDSON_LUCY.word);
  }

  @Override
  public String toString() {
    return word;
  }
}
