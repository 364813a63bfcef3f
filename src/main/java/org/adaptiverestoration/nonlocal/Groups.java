package org.adaptiverestoration.nonlocal;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.adaptiverestoration.image.Parallel;
import org.adaptiverestoration.image.Shape;
import org.adaptiverestoration.image.Volume;

/** For each reference patch of an image, the patches around it that are most like it. */
public final class Groups {
  final Grouping grouping;
  final Shape shape;

  /** The starts of the reference patches along each axis. */
  final int[][] starts = new int[3][];

  final Offsets offsets;

  /** For each row of references, the numbers of the offsets of one group after the other. */
  private final short[][] members;

  private Groups(Volume guide, Grouping wanted, IntPredicate inDepth) {
    shape = guide.shape();
    grouping = wanted.within(shape);
    starts[0] = grouping.starts(shape, 0);
    starts[1] = grouping.starts(shape, 1);
    starts[2] = Arrays.stream(grouping.starts(shape, 2)).filter(inDepth).toArray();
    offsets = new Offsets(grouping.reach, grouping.reachInDepth(shape));
    int rows = starts[1].length;
    members = new short[rows * starts[2].length][];
    Parallel.forEach(
        members.length,
        () -> new PatchSearch(guide, grouping, offsets),
        (search, row) ->
            members[row] = search.nearest(starts[0], starts[1][row % rows], starts[2][row / rows]));
  }

  /** The groups by the mean squared difference in {@code guide}, which has no missing pixels. */
  public static Groups find(Volume guide, Grouping grouping) {
    return new Groups(guide, grouping, z -> true);
  }

  /** Only the groups whose references start in {@code plane}; the others get no whole result. */
  static Groups findFor(int plane, Volume guide, Grouping grouping) {
    return new Groups(guide, grouping, z -> z == plane);
  }

  /** The number of the offset of patch {@code k} of a group. The first is the reference. */
  int member(int column, int row, int layer, int k) {
    return members[layer * starts[1].length + row][column * grouping.size + k];
  }
}
