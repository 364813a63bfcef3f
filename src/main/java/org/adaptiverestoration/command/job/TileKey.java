package org.adaptiverestoration.command.job;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.adaptiverestoration.command.keys.ValueText;
import org.adaptiverestoration.image.SettingException;
import org.adaptiverestoration.image.Shape;

/**
 * The value of the {@code tile} key: "auto", "none" or the size of a tile's core, and after a slash
 * the size of the pieces that estimates come from, if memory was too short for the usual ones.
 */
final class TileKey {
  private static final String SIZE = "\\d{1,9}(?:x\\d{1,9}){0,2}";
  private static final Pattern KEY =
      Pattern.compile("(auto|none|" + SIZE + ")(?:/(" + SIZE + "))?");

  private final Shape core;
  private final Shape samplePiece;

  TileKey(String text) {
    Matcher key = KEY.matcher(text.trim().toLowerCase(Locale.ROOT));
    SettingException.require(
        key.matches(),
        "tile: " + ValueText.quoted(text) + " is not auto, none or a size such as 512x512.");
    this.core = key.group(1).equals("auto") ? null : size(key.group(1));
    this.samplePiece = key.group(2) == null ? null : size(key.group(2));
  }

  /** One number is a square; without a depth, a size spans all slices. */
  private static Shape size(String text) {
    if (text.equals("none")) {
      return Shape.of(axis -> Integer.MAX_VALUE);
    }
    int[] sides = Arrays.stream(text.split("x")).mapToInt(Integer::parseInt).toArray();
    SettingException.require(
        Arrays.stream(sides).allMatch(side -> side > 0), "tile: every side must be 1 or more.");
    return Shape.of(a -> a < sides.length ? sides[a] : a == 1 ? sides[0] : Integer.MAX_VALUE);
  }

  /** Empty for "auto". */
  Optional<Shape> core() {
    return Optional.ofNullable(core);
  }

  Optional<Shape> samplePiece() {
    return Optional.ofNullable(samplePiece);
  }
}
