package org.adaptiverestoration.command.job;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.adaptiverestoration.image.Box;
import org.adaptiverestoration.image.Footprint;
import org.adaptiverestoration.image.Shape;

/**
 * A grid of tiles over a region. Each tile's core is restored from a window that overlaps its
 * neighbours by the method's reach. All windows have one shape: those at the border slide inwards.
 */
final class TilePlan {
  private static final int SMALLEST_CORE = 16;

  private final Box region;
  private final Box available;
  private final Shape core;
  private final Footprint footprint;

  /** Tiles of size {@code core} over {@code region}, with windows inside {@code available}. */
  TilePlan(Box region, Box available, Shape core, Footprint footprint) {
    this.region = region;
    this.available = available;
    this.core = core.clippedTo(region.shape());
    this.footprint = footprint;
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

  /** The plan that needs least memory. */
  TilePlan smallest() {
    return footprint.isDivisible()
        ? withCore(Shape.of(axis -> Collections.min(divisions(axis))))
        : this;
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
