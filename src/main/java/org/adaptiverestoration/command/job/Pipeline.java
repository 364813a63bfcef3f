package org.adaptiverestoration.command.job;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import org.adaptiverestoration.correct.GuardedFilter;
import org.adaptiverestoration.image.Box;
import org.adaptiverestoration.image.Findings;
import org.adaptiverestoration.image.Footprint;
import org.adaptiverestoration.image.Parallel;
import org.adaptiverestoration.image.Progress;
import org.adaptiverestoration.image.RestorationException;
import org.adaptiverestoration.image.RestorationMethod;
import org.adaptiverestoration.io.ImageInfo;
import org.adaptiverestoration.quality.Evidence;
import org.adaptiverestoration.quality.ResultCheck;

/**
 * Runs a method over a hyperstack: estimates once for each channel, then streams every frame, slice
 * and tile through the filter.
 */
public final class Pipeline {
  /** Pieces up to this size keep the threads busier side by side than one after the other. */
  private static final long SMALL_PIECE = 1 << 19;

  private final Job job;
  private final Recipe recipe;
  private final List<RestorationMethod> methods = new ArrayList<>();
  private final ImageInfo layout;
  private final long budget;
  private final Tiling tiling;

  /** Plans the work; {@code tile} is the value of that key. */
  public Pipeline(Job job, Recipe recipe, String tile) {
    this.job = job;
    this.recipe = recipe;
    job.channels().forEach(channel -> methods.add(recipe.method(channel)));
    this.layout = recipe.resultLayout(job.info());
    this.budget = job.memoryBudget(layout.bytes());
    Footprint footprint =
        methods.stream()
            .map(RestorationMethod::footprint)
            .reduce(ResultCheck.FOOTPRINT, Footprint::max);
    boolean volumetric = methods.stream().anyMatch(RestorationMethod::isVolumetric);
    this.tiling = new Tiling(job, footprint, volumetric, new TileKey(tile), budget);
    if (tiling.followsTheHeap()) {
      job.recordChoice("tile", tiling.key());
    }
  }

  /** Refuses a value of the {@code tile} key that is none. */
  public static void checkTile(String tile) {
    new TileKey(tile);
  }

  /** The peak heap of the work. */
  public long memoryNeeded() {
    return tiling.bytes();
  }

  public void run() {
    PieceWriter writer = new PieceWriter(job, recipe, layout, tiling.region());
    List<Channel> channels = job.channels();
    for (Channel channel : channels) {
      double share = 1.0 / channels.size();
      String name =
          channels.size() == 1 ? "" : "channel " + (channel.index() + 1) + " of " + channels.size();
      Progress.runPart(
          channel.index() * share,
          (channel.index() + 1) * share,
          () -> Progress.named(name, () -> restore(channel, writer)));
    }
    job.report(Findings.NONE.with("tile", tiling.key()));
    if (job.selection().isArea()) {
      Box area = job.selection().bounds(job.info().shape().plane());
      job.report(Findings.NONE.with("selection", area.toString()));
    }
  }

  private void restore(Channel channel, PieceWriter writer) {
    int pieces = Math.multiplyExact(tiling.plan().count(), job.info().frames());
    double fitting = 0.5 / pieces;
    GuardedFilter filter = Progress.part(0, fitting, () -> fit(channel));
    report(channel, filter.corrections());
    writer.copyOutside(channel);

    Evidence evidence = new Evidence();
    evidence.add(job.findings(channel.index()));
    int together = piecesAtOnce();
    for (int first = 0; first < pieces; first += together) {
      int start = first;
      PieceWriter.Notes[] notes = new PieceWriter.Notes[Math.min(together, pieces - first)];
      Evidence[] shown = new Evidence[notes.length];
      Arrays.setAll(shown, i -> new Evidence());
      IntConsumer restoreOne =
          i -> notes[i] = restorePiece(channel, filter, start + i, shown[i], writer);
      Progress.runPart(
          fitting + (1 - fitting) * first / pieces,
          fitting + (1 - fitting) * (first + notes.length) / pieces,
          notes.length == 1
              ? () -> restoreOne.accept(0)
              : () -> Parallel.forEach(notes.length, restoreOne));
      for (int i = 0; i < notes.length; i++) {
        writer.keep(channel, notes[i], first + i == 0);
        evidence.add(shown[i]);
      }
    }
    if (!recipe.resultIsMap()) {
      report(channel, filter.verdict(evidence));
    }
  }

  /** The safeguards' warnings are about one channel, so among several they name it. */
  private void report(Channel channel, Findings findings) {
    boolean alone = job.info().channels() == 1;
    channel.report(
        findings.withWarningsAfter(alone ? "" : "Channel " + (channel.index() + 1) + ": "));
  }

  private GuardedFilter fit(Channel channel) {
    RestorationMethod method = methods.get(channel.index());
    if (tiling.plan().windowShape().depth() > 1 && !method.isVolumetric()) {
      throw new RestorationException("The PSFs of the channels must be all 2-D or all 3-D.");
    }
    return new GuardedFilter(
        method, recipe.assumptions(channel), job.corrected(channel), tiling::sample);
  }

  private int piecesAtOnce() {
    int threads = Parallel.threads();
    boolean small = tiling.plan().windowShape().count() <= SMALL_PIECE;
    return threads > 1 && small && threads * tiling.plan().bytes() <= budget ? 4 * threads : 1;
  }

  private PieceWriter.Notes restorePiece(
      Channel channel, GuardedFilter filter, int index, Evidence evidence, PieceWriter writer) {
    TilePlan plan = tiling.plan();
    int frame = index / plan.count();
    Box window = plan.window(index % plan.count());
    Box core = plan.core(index % plan.count());
    return writer.write(channel, frame, core, window, filter.apply(frame, window, core, evidence));
  }
}
