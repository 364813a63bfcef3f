package org.adaptiverestoration.command.job;

import java.util.Optional;
import org.adaptiverestoration.image.Box;
import org.adaptiverestoration.image.Footprint;
import org.adaptiverestoration.image.RestorationException;
import org.adaptiverestoration.image.Sample;
import org.adaptiverestoration.image.SettingException;
import org.adaptiverestoration.image.Shape;

/** Decides in which pieces a job's image is estimated and restored, given the heap. */
final class Tiling {
  /** Estimates for a small selection come from at least this much of its surroundings. */
  private static final int LEAST_SAMPLE_SIDE = 512;

  /** A volume up to this size is always estimated whole, however it is tiled. */
  private static final long SMALL_VOLUME = 1 << 20;

  private final Shape image;
  private final Footprint footprint;
  private final boolean volumetric;
  private final TilePlan whole;
  private final TilePlan plan;
  private final Box region;

  Tiling(Job job, Footprint footprint, boolean volumetric, String tile, long budget) {
    this.image = job.info().shape();
    this.footprint = footprint;
    this.volumetric = volumetric;
    this.region = footprint.isDivisible() ? job.selection().bounds(image) : Box.of(image);
    Shape unit = volumetric ? region.shape() : region.shape().plane();
    this.whole = new TilePlan(region, Box.of(image), unit, footprint);
    Optional<Shape> given = TilePlan.parse(tile);
    this.plan =
        given.isPresent()
            ? whole.withCore(Shape.of(axis -> Math.min(unit.size(axis), given.get().size(axis))))
            : whole.within(budget).orElseThrow(() -> tooLittleMemory(whole));
    if (isTiled() && !footprint.isDivisible()) {
      throw new SettingException("These settings need the whole frame at once; leave out tile.");
    }
    if (plan.bytes() > Runtime.getRuntime().maxMemory()) {
      throw tooLittleMemory(plan);
    }
  }

  private static RestorationException tooLittleMemory(TilePlan plan) {
    return new RestorationException(
        "Not enough memory: this needs about "
            + ((plan.bytes() >> 20) + 1)
            + " MB beside the images, and Java's limit is "
            + (Runtime.getRuntime().maxMemory() >> 20)
            + " MB. "
            + Failures.MEMORY_REMEDY);
  }

  TilePlan plan() {
    return plan;
  }

  /** The part of the image that the tiles cover. */
  Box region() {
    return region;
  }

  boolean isTiled() {
    return plan.count() > whole.count();
  }

  /** The value of the {@code tile} key that gives this plan. */
  String key() {
    Shape core = plan.coreShape();
    return isTiled() ? core.plane() + (volumetric ? "x" + core.depth() : "") : "none";
  }

  /** The channel's sample. It depends on the plan alone, so the same plan gives the same bits. */
  Sample sample(Channel channel) {
    Box area = region.grown(sampleMargin(0), sampleMargin(1), 0).intersection(Box.of(image));
    Shape size = area.shape();
    int reach = Math.max(footprint.reach(0), footprint.reach(1));
    if (volumetric) {
      boolean all = !isTiled() && size.equals(plan.windowShape()) || size.count() <= SMALL_VOLUME;
      return channel.sample(area, all ? size : clip(plan.windowShape(), size));
    } else if (!footprint.isDivisible()) {
      return channel.sample(area, size.plane());
    }
    return channel.sample(
        area, isTiled() ? TilePlan.partOfPlane(size, reach) : TilePlan.samplePlane(size, reach));
  }

  private int sampleMargin(int axis) {
    int side = region.shape().size(axis);
    return volumetric
        ? footprint.reach(axis)
        : Math.max(footprint.reach(axis), LEAST_SAMPLE_SIDE - side);
  }

  private static Shape clip(Shape shape, Shape limit) {
    return Shape.of(axis -> Math.min(shape.size(axis), limit.size(axis)));
  }
}
