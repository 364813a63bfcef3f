package org.adaptiverestoration.deblur.lucy;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.adaptiverestoration.image.Borders;
import org.adaptiverestoration.image.Boundary;
import org.adaptiverestoration.image.Box;
import org.adaptiverestoration.image.Parallel;
import org.adaptiverestoration.image.Shape;
import org.adaptiverestoration.image.Volume;

/**
 * Ties the margin of a grid to its frame, as a {@link Boundary} says, and gives the adjoint of
 * that. Under {@link Boundary#ESTIMATE} the margin is free and both do nothing.
 */
final class TiedMargins {
  private final Shape grid;
  private final boolean free;

  /** On each axis, the coordinate that each one copies: itself in the frame, below 0 for black. */
  private final int[][] sources = new int[3][];

  private interface Tie {
    /** Handles a run of margin voxels and the run that it copies, which is below 0 for black. */
    void apply(int margin, int source, int count);
  }

  TiedMargins(Shape grid, Box frame, Boundary boundary) {
    this.grid = grid;
    free = boundary == Boundary.ESTIMATE;
    for (int axis = 0; axis < 3; axis++) {
      int start = frame.start(axis);
      Volume numbered =
          Volume.generate(new Shape(frame.shape().size(axis), 1), (x, y, z) -> start + x + 1);
      Box line = new Box(-start, 0, 0, new Shape(grid.size(axis), 1));
      float[] extended = Borders.extend(numbered, line, boundary).values();
      sources[axis] = IntStream.range(0, extended.length).map(i -> (int) extended[i] - 1).toArray();
    }
  }

  /** Overwrites the margin from the frame. */
  void spread(float[] values) {
    forEachTie(
        (margin, source, count) -> {
          if (source < 0) {
            Arrays.fill(values, margin, margin + count, 0);
          } else {
            System.arraycopy(values, source, values, margin, count);
          }
        });
  }

  /** Moves each value of the margin onto the voxel that it copies. */
  void gather(float[] values) {
    forEachTie(
        (margin, source, count) -> {
          for (int i = 0; source >= 0 && i < count; i++) {
            values[source + i] += values[margin + i];
          }
          Arrays.fill(values, margin, margin + count, 0);
        });
  }

  private void forEachTie(Tie tie) {
    for (int axis = 0; axis < 3 && !free; axis++) {
      int[] source = sources[axis];
      int[] margin = IntStream.range(0, source.length).filter(i -> source[i] != i).toArray();
      int run = grid.stride(axis);
      int span = run * source.length;
      Parallel.forRows(
          grid.voxels() / span,
          run * margin.length,
          (from, to) -> {
            for (int line = from * span; line < to * span; line += span) {
              for (int i : margin) {
                tie.apply(line + i * run, source[i] < 0 ? -1 : line + source[i] * run, run);
              }
            }
          });
    }
  }
}
