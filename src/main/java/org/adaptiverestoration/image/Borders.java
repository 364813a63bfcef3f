package org.adaptiverestoration.image;

/** Continues a volume past its edges. */
public final class Borders {
  private Borders() {}

  /** Maps a coordinate to one inside a line of {@code size}, or to -1 for a zero. */
  private interface Rule {
    int inside(int coordinate, int size);
  }

  /** Reflects a coordinate into a line of {@code size}; the edge pixel appears twice. */
  public static int mirror(int coordinate, int size) {
    if (coordinate >= 0 && coordinate < size) {
      return coordinate;
    }
    int folded = Math.floorMod(coordinate, 2 * size);
    return folded < size ? folded : 2 * size - 1 - folded;
  }

  /** The nearest coordinate in a line of {@code size}. */
  public static int clamp(int coordinate, int size) {
    return Math.max(0, Math.min(size - 1, coordinate));
  }

  /**
   * A copy of {@code box}, which may stick out of {@code source}. {@link Boundary#ESTIMATE} repeats
   * the edge pixels, as a first guess.
   */
  public static Volume extend(Volume source, Box box, Boundary boundary) {
    Rule rule = rule(boundary);
    Volume out = new Volume(box.shape());
    int[] columns = new int[out.width()];
    for (int x = 0; x < columns.length; x++) {
      columns[x] = rule.inside(box.start(0) + x, source.width());
    }
    Parallel.forRows(
        out.shape().rows(),
        out.width(),
        (from, to) -> {
          for (int row = from; row < to; row++) {
            int y = rule.inside(box.start(1) + row % out.height(), source.height());
            int z = rule.inside(box.start(2) + row / out.height(), source.depth());
            if (y >= 0 && z >= 0) {
              gather(source.values(), source.shape().index(0, y, z), columns, out.values(), row);
            }
          }
        });
    return out;
  }

  /** {@code source} with mirrored margins of the given widths in x and y. */
  public static Volume mirrored(Volume source, int marginX, int marginY) {
    return extend(source, Box.of(source.shape()).grown(marginX, marginY, 0), Boundary.MIRROR);
  }

  private static void gather(float[] source, int start, int[] columns, float[] out, int row) {
    int offset = row * columns.length;
    for (int x = 0; x < columns.length; x++) {
      out[offset + x] = columns[x] < 0 ? 0 : source[start + columns[x]];
    }
  }

  private static Rule rule(Boundary boundary) {
    switch (boundary) {
      case MIRROR:
        return Borders::mirror;
      case PERIODIC:
        return Math::floorMod;
      case ZERO:
        return (coordinate, size) -> coordinate >= 0 && coordinate < size ? coordinate : -1;
      default:
        return Borders::clamp;
    }
  }
}
