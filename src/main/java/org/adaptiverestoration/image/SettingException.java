package org.adaptiverestoration.image;

/** A setting that is unknown, out of range or at odds with another, whatever the image. */
public final class SettingException extends RestorationException {
  private static final long serialVersionUID = 1L;

  public SettingException(String message) {
    super(message);
  }

  /** Refuses the settings with {@code message} unless {@code condition} holds. */
  public static void require(boolean condition, String message) {
    if (!condition) {
      throw new SettingException(message);
    }
  }

  /** Returns {@code value} if it is finite and above zero, and refuses it by name otherwise. */
  public static double positive(String key, double value) {
    require(
        value > 0 && Double.isFinite(value),
        key + " must be above 0, not " + Numbers.rounded(value) + ".");
    return value;
  }
}
