package org.adaptiverestoration.command;

/**
 * The values of the keys that say how a result is made and stored, and the words for them.
 *
 * <p>SciJava takes every inherited {@code @Parameter} field as an input, and no class can hide one.
 * So these keys are declared not in {@link MethodCommand} but where all subclasses honour them.
 */
final class ResultKeys {
  static final String TYPE = "Result type";
  static final String TYPE_HELP =
      "32-bit float (RGB stays RGB), or the input's type, rounded and with clipped pixels"
          + " counted.";
  static final String TILE = "Tile size (pixels)";
  static final String TILE_HELP =
      "auto tiles only what does not fit in memory. none, or a size such as 512x512 or"
          + " 512x512x64, fixes the plan.";
  static final String REMOVED = "Show the removed noise";
  static final String REMOVED_HELP =
      "Also gives the image minus the result. Structure in it is detail that was lost.";
  static final String QC = "Quality report";
  static final String QC_HELP =
      "Also makes a web page with before and after, the verdict, every parameter and a methods"
          + " paragraph. It is saved beside a result's file, or opened from ImageJ.";
  static final String AUTO_TILE = "auto";

  private final ResultType type;
  private final String tile;
  private final boolean qc;

  ResultKeys(ResultType type, String tile, boolean qc) {
    this.type = type;
    this.tile = tile;
    this.qc = qc;
  }

  ResultType type() {
    return type;
  }

  boolean qc() {
    return qc;
  }

  String tile() {
    return tile;
  }
}
