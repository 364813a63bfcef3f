package org.adaptiverestoration.image;

/** One thing that was measured or chosen: a number or a word, under a stable key. */
public final class Estimate {
  private final String key;
  private final double value;
  private final String word;
  private final Origin origin;

  Estimate(String key, double value, String word, Origin origin) {
    this.key = key;
    this.value = value;
    this.word = word;
    this.origin = origin;
  }

  /** The name in tables, reports and the result's Info, such as {@code spike_fraction}. */
  public String key() {
    return key;
  }

  public Origin origin() {
    return origin;
  }

  /** The same value under another name. */
  public Estimate named(String other) {
    return new Estimate(other, value, word, origin);
  }

  public boolean isNumber() {
    return word == null;
  }

  /** The number, or NaN for a word. */
  public double value() {
    return value;
  }

  /** The word, or the number to six digits. */
  public String text() {
    return isNumber() ? Numbers.rounded(value) : word;
  }

  @Override
  public String toString() {
    return key + "=" + text();
  }
}
