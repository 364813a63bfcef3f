package org.adaptiverestoration.command.job;

import java.util.function.IntFunction;
import org.adaptiverestoration.image.Box;
import org.adaptiverestoration.image.Footprint;
import org.adaptiverestoration.image.Piece;
import org.adaptiverestoration.image.Recording;
import org.adaptiverestoration.image.Sample;
import org.adaptiverestoration.image.Shape;

/**
 * Chooses the pieces from which estimates are made. They follow from the image's size and not from
 * its tiles, so that a tiled run works with the estimates of a whole one.
 */
final class Sampling {
  /** Planes and volumes up to these sizes are sampled whole. */
  private static final long WHOLE_PLANE = 2304L * 2304;

  private static final long WHOLE_VOLUME = 1 << 24;

  private static final int PART_SIDE = 768;
  private static final int PART_VOXELS = 1 << 20;
  private static final int PART_DEPTH = 128;

  /** Smaller pieces than this would give estimates that cannot be trusted. */
  private static final int LEAST_VOXELS = 1 << 15;

  /** Fitting holds the sample, and copies of it without spikes or with its noise evened out. */
  private static final int BYTES_PER_VOXEL = 3 * Float.BYTES;

  private Sampling() {}

  /** A few pieces of the given shape, spread over {@code region} and the frames. */
  static Sample sample(Recording data, Box region, Shape piece) {
    TilePlan grid = new TilePlan(region, region, piece, Footprint.of(0, 0, 0, 0));
    int count = Math.multiplyExact(grid.count(), data.frames());
    IntFunction<Piece> reader =
        i -> Piece.read(data, i / grid.count(), grid.window(i % grid.count()));
    boolean whole = piece.equals(region.shape()) || piece.equals(region.shape().plane());
    return whole ? Sample.spreadPieces(count, piece, reader) : Sample.survey(count, reader);
  }

  /** The shape of the pieces for a {@code unit}, which is one plane or one volume. */
  static Shape piece(Shape unit, int reach) {
    return unit.count() <= (unit.depth() == 1 ? WHOLE_PLANE : WHOLE_VOLUME)
        ? unit
        : part(unit, reach);
  }

  private static Shape part(Shape unit, int reach) {
    int depth = Math.min(unit.depth(), PART_DEPTH);
    int side =
        depth == 1 ? Math.max(PART_SIDE, 3 * reach) : (int) Math.sqrt((double) PART_VOXELS / depth);
    return new Shape(side, side, depth).clippedTo(unit);
  }

  /** {@link #piece} if fitting stays within {@code budget} bytes, or else a smaller shape. */
  static Shape pieceWithin(long budget, Shape unit, int units, Footprint footprint) {
    int reach = Math.max(footprint.reach(0), footprint.reach(1));
    Shape piece = piece(unit, reach);
    if (bytes(piece, unit, units, footprint) > budget) {
      piece = part(unit, reach);
    }
    while (bytes(piece, unit, units, footprint) > budget && piece.count() >= 2 * LEAST_VOXELS) {
      Shape larger = piece;
      int side = larger.longestSide() * 3 / 4;
      piece = new Shape(side, side, side).clippedTo(larger);
    }
    return piece;
  }

  /** The peak heap of fitting. Methods try things out on a bounded part of a large piece. */
  static long bytes(Shape piece, Shape unit, int units, Footprint footprint) {
    double parts =
        Math.ceil((double) unit.width() / piece.width())
            * Math.ceil((double) unit.height() / piece.height())
            * Math.ceil((double) unit.depth() / piece.depth());
    int pieces =
        piece.equals(unit)
            ? Sample.spreadCount(units, piece)
            : (int) Math.min(Sample.MOST_PIECES, parts * units);
    return BYTES_PER_VOXEL * pieces * piece.count() + footprint.bytes(part(piece, 0));
  }
}
