package org.adaptiverestoration.image;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;

/**
 * The planes, volumes or tiles of one channel from which its estimates are made, once. The pieces
 * have one shape, and may hold missing pixels.
 */
public final class Sample {
  private static final int MOST_PIECES = 9;
  private static final long VOXEL_BUDGET = 6L << 20;

  private final List<Volume> pieces;
  private final int typical;

  private Sample(List<Volume> pieces, int typical) {
    this.pieces = Collections.unmodifiableList(pieces);
    this.typical = typical;
  }

  public static Sample of(Volume only) {
    return new Sample(Collections.singletonList(only), 0);
  }

  /**
   * Reads a few evenly spaced pieces out of {@code count}, each of {@code shape}. Blank pieces say
   * nothing about the others, so the next piece with any contrast takes their place.
   */
  public static Sample spread(int count, Shape shape, IntFunction<Volume> piece) {
    if (count == 1) {
      return of(piece.apply(0));
    }
    int wanted =
        (int) Math.max(1, Math.min(Math.min(count, MOST_PIECES), VOXEL_BUDGET / shape.count()));
    List<Volume> pieces = new ArrayList<>();
    List<Double> variances = new ArrayList<>();
    for (int stretch = 0; stretch < wanted; stretch++) {
      int first = (int) ((long) stretch * count / wanted);
      int length = (int) ((stretch + 1L) * count / wanted) - first;
      for (int tried = 0; tried < length; tried++) {
        Progress.checkCancelled();
        Volume candidate = piece.apply(first + (length / 2 + tried) % length);
        double variance = Statistics.of(candidate).variance();
        if (variance > 0) {
          pieces.add(candidate);
          variances.add(variance);
          break;
        }
      }
    }
    if (pieces.isEmpty()) {
      return of(piece.apply(0));
    }
    List<Double> sorted = new ArrayList<>(variances);
    sorted.sort(Comparator.naturalOrder());
    return new Sample(pieces, variances.indexOf(sorted.get(sorted.size() / 2)));
  }

  public List<Volume> pieces() {
    return pieces;
  }

  /** The piece of median contrast, for an estimate that is too costly to make on all. */
  public Volume typical() {
    return pieces.get(typical);
  }

  public Shape shape() {
    return typical().shape();
  }

  /** This sample with {@code change} applied to every piece. */
  public Sample map(UnaryOperator<Volume> change) {
    List<Volume> changed = new ArrayList<>();
    for (Volume piece : pieces) {
      changed.add(change.apply(piece));
    }
    return new Sample(changed, typical);
  }
}
