package org.adaptiverestoration.command.job;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.adaptiverestoration.command.keys.ValueText;
import org.adaptiverestoration.image.Box;
import org.adaptiverestoration.image.Footprint;
import org.adaptiverestoration.image.SettingException;
import org.adaptiverestoration.image.Shape;

/**
 * A grid of tiles over a region. Each tile's core is restored from a window that overlaps its
 * neighbours by the method's reach. All windows have one shape: those at the border slide inwards.
 */
final class TilePlan {
  private static final Pattern SIZE = Pattern.compile("(\\d{1,9})(?:x(\\d{1,9}))?(?:x(\\d{1,9}))?");
  private static final int SMALLEST_CORE = 16;

  /** Up to this many pixels, estimates come from whole planes. */
  private static final long WHOLE_PLANE = 2304L * 2304;

  private static final int SAMPLE_SIDE = 768;

  private final Box region;
  private final Box available;
  private final Shape core;
  private final Footprint footprint;

  /** Tiles of size {@code core} over {@code region}, with windows inside {@code available}. */
  TilePlan(Box region, Box available, Shape core, Footprint footprint) {
    this.region = region;
    this.available = available;
    this.core = Shape.of(axis -> Math.min(core.size(axis), region.shape().size(axis)));
    this.footprint = footprint;
  }

  /** The core size that the {@code tile} key names; empty for "auto". */
  static Optional<Shape> parse(String text) {
    String tile = text.trim().toLowerCase(Locale.ROOT);
    if ("auto".equals(tile)) {
      return Optional.empty();
    } else if ("none".equals(tile)) {
      return Optional.of(Shape.of(axis -> Integer.MAX_VALUE));
    }
    Matcher size = SIZE.matcher(tile);
    SettingException.require(
        size.matches(),
        "tile: " + ValueText.quoted(text) + " is not auto, none or a size such as 512x512.");
    int width = Integer.parseInt(size.group(1));
    int height = size.group(2) == null ? width : Integer.parseInt(size.group(2));
    int depth = size.group(3) == null ? Integer.MAX_VALUE : Integer.parseInt(size.group(3));
    SettingException.require(
        width > 0 && height > 0 && depth > 0, "tile: every side must be 1 or more.");
    return Optional.of(new Shape(width, height, depth));
  }

  /** The shape of the pieces of a plane from which estimates are made. */
  static Shape samplePlane(Shape region, int reach) {
    return region.plane().count() <= WHOLE_PLANE ? region.plane() : partOfPlane(region, reach);
  }

  /** A part of a plane that is large enough for estimates and small enough for any heap. */
  static Shape partOfPlane(Shape region, int reach) {
    int side = Math.max(SAMPLE_SIDE, 3 * reach);
    return new Shape(Math.min(region.width(), side), Math.min(region.height(), side));
  }

  /** This plan if it fits in {@code budget} bytes, else the finer one with least work that does. */
  Optional<TilePlan> within(long budget) {
    if (fits(budget) || !footprint.isDivisible()) {
      return Optional.of(this).filter(plan -> plan.fits(budget));
    }
    TilePlan best = null;
    for (int depth : divisions(2)) {
      for (int height : divisions(1)) {
        for (int width : divisions(0)) {
          TilePlan plan = withCore(new Shape(width, height, depth));
          if (plan.fits(budget)) {
            best = best == null || plan.work() < best.work() ? plan : best;
            break;
          }
        }
      }
    }
    return Optional.ofNullable(best);
  }

  /** The sizes that cut the core into equal parts on {@code axis}, largest first. */
  private List<Integer> divisions(int axis) {
    List<Integer> sizes = new ArrayList<>(Collections.singleton(core.size(axis)));
    int smallest = Math.max(SMALLEST_CORE, footprint.reach(axis) / 2);
    for (int parts = 2; core.size(axis) / parts >= smallest; parts += 1 + parts / 16) {
      sizes.add((core.size(axis) + parts - 1) / parts);
    }
    return sizes;
  }

  TilePlan withCore(Shape size) {
    return new TilePlan(region, available, size, footprint);
  }

  private boolean fits(long budget) {
    return bytes() <= budget && footprint.paddedVoxels(windowShape()) < Shape.MAX_VOXELS / 2.0;
  }

  private double work() {
    return footprint.paddedVoxels(windowShape()) * count();
  }

  /** The peak heap for one tile. */
  long bytes() {
    return footprint.bytes(windowShape());
  }

  Shape coreShape() {
    return core;
  }

  Shape windowShape() {
    return Shape.of(
        axis ->
            (int)
                Math.min(
                    available.shape().size(axis), core.size(axis) + 2L * footprint.reach(axis)));
  }

  int count() {
    return Math.toIntExact((long) along(0) * along(1) * along(2));
  }

  private int along(int axis) {
    return (region.shape().size(axis) - 1) / core.size(axis) + 1;
  }

  /** The part of the region that tile {@code index} is responsible for. */
  Box core(int index) {
    return new Box(
            region.start(0) + index % along(0) * core.width(),
            region.start(1) + index / along(0) % along(1) * core.height(),
            region.start(2) + index / along(0) / along(1) * core.depth(),
            core)
        .intersection(region);
  }

  /** The data from which tile {@code index} is restored. */
  Box window(int index) {
    Box tile = core(index);
    Shape window = windowShape();
    int[] start = new int[3];
    for (int axis = 0; axis < 3; axis++) {
      int last = available.end(axis) - window.size(axis);
      start[axis] =
          Math.max(available.start(axis), Math.min(last, tile.start(axis) - footprint.reach(axis)));
    }
    return new Box(start[0], start[1], start[2], window);
  }
}
