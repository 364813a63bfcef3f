package org.adaptiverestoration.image;

/** A failure that the user can act on. Its message is one line that names the cause. */
public class RestorationException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public RestorationException(String message) {
    super(message);
  }

  public RestorationException(String message, Throwable cause) {
    super(message, cause);
  }
}
