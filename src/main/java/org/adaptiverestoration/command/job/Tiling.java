package org.adaptiverestoration.command.job;

import org.adaptiverestoration.image.Box;
import org.adaptiverestoration.image.Footprint;
import org.adaptiverestoration.image.Recording;
import org.adaptiverestoration.image.RestorationException;
import org.adaptiverestoration.image.Sample;
import org.adaptiverestoration.image.SettingException;
import org.adaptiverestoration.image.Shape;

/** Decides in which pieces a job's image is estimated and restored, given the heap. */
final class Tiling {
  /** Estimates for a small selection come from at least this much of its surroundings. */
  private static final int LEAST_SAMPLE_SIDE = 512;

  private final Footprint footprint;
  private final boolean volumetric;
  private final TilePlan whole;
  private final TilePlan plan;
  private final Box region;
  private final Box sampled;
  private final Shape samplePiece;
  private final boolean usualSample;
  private final long fittingBytes;
  private final boolean followsTheHeap;

  Tiling(Job job, Footprint footprint, boolean volumetric, TileKey tile, long budget) {
    Shape image = job.info().shape();
    this.footprint = footprint;
    this.volumetric = volumetric;
    this.region = footprint.isDivisible() ? job.selection().bounds(image) : Box.of(image);
    Shape unit = volumetric ? region.shape() : region.shape().plane();
    this.whole = new TilePlan(region, Box.of(image), unit, footprint);
    this.plan =
        tile.core().isPresent()
            ? whole.withCore(tile.core().get().clippedTo(unit))
            : whole.within(budget).orElseThrow(() -> tooLittleMemory(whole.smallest()));
    if (isTiled() && !footprint.isDivisible()) {
      throw new SettingException("These settings need the whole frame at once; leave out tile.");
    }
    if (plan.bytes() > Runtime.getRuntime().maxMemory()) {
      throw tooLittleMemory(plan);
    }

    this.sampled = region.grown(sampleMargin(0), sampleMargin(1), 0).intersection(Box.of(image));
    Shape all = volumetric ? sampled.shape() : sampled.shape().plane();
    int units = job.info().frames() * (volumetric ? 1 : image.depth());
    Shape usual =
        footprint.isDivisible() ? Sampling.pieceWithin(Long.MAX_VALUE, all, units, footprint) : all;
    // What can be restored in one piece can be fitted in one.
    boolean fits = !footprint.isDivisible() || !isTiled() && units == 1;
    this.samplePiece =
        tile.samplePiece().isPresent() && footprint.isDivisible()
            ? tile.samplePiece().get().clippedTo(all)
            : fits ? usual : Sampling.pieceWithin(budget, all, units, footprint);
    this.usualSample = samplePiece.equals(usual);
    this.fittingBytes = fits ? 0 : Sampling.bytes(samplePiece, all, units, footprint);
    this.followsTheHeap =
        isTiled() && !tile.core().isPresent() || !usualSample && !tile.samplePiece().isPresent();
  }

  private static RestorationException tooLittleMemory(TilePlan plan) {
    return new RestorationException(
        "Not enough memory: this needs about "
            + ((Job.heapFor(plan.bytes()) >> 20) + 1)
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

  /** Whether another heap would have led to another plan, so that a repeat must be given this. */
  boolean followsTheHeap() {
    return followsTheHeap;
  }

  /** The peak heap of estimating and of restoring one piece. */
  long bytes() {
    return Math.max(plan.bytes(), fittingBytes);
  }

  /** The value of the {@code tile} key that gives this plan. */
  String key() {
    return (isTiled() ? text(plan.coreShape()) : "none")
        + (usualSample ? "" : "/" + text(samplePiece));
  }

  private String text(Shape size) {
    return size.plane() + (volumetric ? "x" + size.depth() : "");
  }

  /** The channel's sample. It depends on the plan alone, so the same plan gives the same bits. */
  Sample sample(Recording channel) {
    return Sampling.sample(channel, sampled, samplePiece);
  }

  private int sampleMargin(int axis) {
    int side = region.shape().size(axis);
    return volumetric
        ? footprint.reach(axis)
        : Math.max(footprint.reach(axis), LEAST_SAMPLE_SIDE - side);
  }
}
