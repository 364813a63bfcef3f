package org.adaptiverestoration.image;

import java.math.BigDecimal;
import java.math.MathContext;

/** Writes numbers the same way in every locale. */
public final class Numbers {
  private static final int SHOWN_DIGITS = 6;

  private Numbers() {}

  /** Six significant digits, for people; whole numbers keep all their digits. */
  public static String rounded(double value) {
    if (!Double.isFinite(value) || value == Math.rint(value) && Math.abs(value) < 1e15) {
      return exact(value);
    }
    return rounded(value, SHOWN_DIGITS);
  }

  /** So many significant digits. */
  public static String rounded(double value, int digits) {
    return exact(
        Double.isFinite(value)
            ? new BigDecimal(value).round(new MathContext(digits)).doubleValue()
            : value);
  }

  /** A text that parses back to the same double. */
  public static String exact(double value) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    BigDecimal decimal = BigDecimal.valueOf(value).stripTrailingZeros();
    double size = Math.abs(value);
    return size == 0 || size >= 1e-6 && size < 1e15 ? decimal.toPlainString() : decimal.toString();
  }
}
