package org.adaptiverestoration.image;

/** The user stopped the work. */
public final class CancelledException extends RestorationException {
  private static final long serialVersionUID = 1L;

  public CancelledException() {
    super("Cancelled.");
  }
}
