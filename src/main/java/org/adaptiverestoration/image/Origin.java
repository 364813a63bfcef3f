package org.adaptiverestoration.image;

/** Where a reported value came from. */
public enum Origin {
  /** Found in the pixels, or following from other values. */
  MEASURED("measured"),
  TYPED("typed"),
  FILE("from the file"),
  /** Neither given nor recorded, so that a usual value stands in. */
  ASSUMED("assumed"),
  /** Put in place of a value that the image contradicts. */
  FITTED("fitted");

  private final String words;

  Origin(String words) {
    this.words = words;
  }

  /** Such as "from the file". */
  public String words() {
    return words;
  }
}
