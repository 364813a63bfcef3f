package org.adaptiverestoration.deblur.lucy;

import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.adaptiverestoration.image.Box;
import org.adaptiverestoration.image.Piece;
import org.adaptiverestoration.image.Progress;
import org.adaptiverestoration.image.Restoration;
import org.adaptiverestoration.image.TrialRegion;
import org.adaptiverestoration.image.Volume;

/**
 * Finds the number of iterations for a channel on one piece, or on the part of a large one with the
 * most contrast. All tiles and frames then run as long, so that none differs from the next.
 */
public final class Trial {
  private static final int MOST_ACCELERATED = 200;
  private static final int MOST_PLAIN = 1000;

  /**
   * A run has converged when a step is this share of the scene's contrast. Momentum lengthens the
   * steps, so each pace has its own; simulated stacks are then within 2% of their least error.
   */
  private static final double LAST_PLAIN_STEP = 0.00008;

  private static final double LAST_BRISK_STEP = 0.003;
  private static final double LAST_FINISHING_STEP = 0.006;

  /** The rims of a large, bright body sharpen for this long, and hardly show in the step. */
  private static final int FEWEST_TO_CONVERGE = 40;

  /** Convergence is tested only every few iterations, since the test takes time. */
  private static final int TESTED_EVERY = 2;

  /** Convergence differs little from place to place, so a small part shows it. */
  private static final int VOXELS_TO_CONVERGE = 1 << 18;

  private final int iterations;
  private final boolean accelerated;
  private final AtomicReference<Finished> finished;

  /** A piece and its result. */
  private static final class Finished {
    private final Piece piece;
    private final Restoration result;

    Finished(Piece piece, Restoration result) {
      this.piece = piece;
      this.result = result;
    }

    boolean isOf(Piece other) {
      return piece.window().equals(other.window())
          && piece.frame() == other.frame()
          && Arrays.equals(piece.data().values(), other.data().values());
    }
  }

  private Trial(int iterations, Lucy lucy, Finished finished) {
    this.iterations = iterations;
    this.accelerated = lucy.isAccelerated();
    this.finished = new AtomicReference<>(finished);
  }

  /** Runs until the scene has converged if it does, and else as {@link CrossValidation} says. */
  public static Trial of(Lucy lucy, Piece piece) {
    Volume data = lucy.photometry().noise().spikes().masked(piece.data());
    Box region = TrialRegion.of(data);
    boolean whole = region.shape().equals(data.shape());
    if (!whole && lucy.converges()) {
      region = TrialRegion.of(data, VOXELS_TO_CONVERGE);
    }
    Lucy tried = whole ? lucy : lucy.inOpenScene();
    Piece part = whole ? piece : piece.crop(region);
    int most = limit(lucy.isAccelerated());
    if (lucy.converges()) {
      LucyIteration run = tried.start(part, most);
      double lastStep =
          tried.isPrepared()
              ? LAST_FINISHING_STEP
              : lucy.isAccelerated() ? LAST_BRISK_STEP : LAST_PLAIN_STEP;
      Progress.runPart(
          tried.isPrepared() ? Lucy.PREPARING : 0, 1, () -> converge(run, lastStep, most));
      return new Trial(run.count(), lucy, whole ? new Finished(piece, run.finish()) : null);
    }
    LucyModel model = tried.model(part);
    CrossValidation search =
        new CrossValidation(model, () -> tried.startFlat(model), lucy.photometry().inPassBand());
    search.search(most);
    return new Trial(search.best(), lucy, whole ? new Finished(piece, search.result()) : null);
  }

  private static void converge(LucyIteration run, double lastStep, int most) {
    do {
      run.advance();
      Progress.reportIteration(run.count(), run.count() / (run.count() + most / 10.0));
    } while (run.count() < most
        && (run.count() < FEWEST_TO_CONVERGE
            || run.count() % TESTED_EVERY != 0
            || run.lastStep() > lastStep));
  }

  public int iterations() {
    return iterations;
  }

  /** Whether the trial was cut off. */
  public boolean reachedLimit() {
    return iterations >= limit(accelerated);
  }

  private static int limit(boolean accelerated) {
    return accelerated ? MOST_ACCELERATED : MOST_PLAIN;
  }

  /** The count that goes a {@code factor} less far, up to ten times the trial's limit. */
  public int shortened(double factor) {
    double count = iterations / Math.pow(factor, accelerated ? 0.5 : 1);
    return (int) Math.max(1, Math.round(Math.min(10.0 * limit(accelerated), count)));
  }

  /**
   * What so many iterations make of {@code piece}, if that is what the trial ran. It is handed out
   * once, so that no two callers share an array.
   */
  public Optional<Restoration> takeResult(Piece piece, int count) {
    return Optional.ofNullable(finished.getAndSet(null))
        .filter(done -> count == iterations && done.isOf(piece))
        .map(done -> done.result);
  }
}
