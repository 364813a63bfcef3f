package org.adaptiverestoration.psf;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.adaptiverestoration.image.Borders;
import org.adaptiverestoration.image.Boundary;
import org.adaptiverestoration.image.Box;
import org.adaptiverestoration.image.Progress;
import org.adaptiverestoration.image.Shape;
import org.adaptiverestoration.image.Volume;

/**
 * Adds beads into a PSF. Its core is their aligned sum. Out of focus a bead's light spreads far
 * beyond any box that is free of neighbours, so each pixel out there counts for its nearest bead,
 * and is averaged over rings. What a bead loses to its neighbours it gains from them, and so every
 * plane keeps its light.
 */
final class BeadSum {
  private static final int INTERPOLATION_MARGIN = 4;

  /** Light is followed out to this many radii of the core, which are 2.5 to 6 widths of a bead. */
  private static final int FARTHEST = 8;

  /** Each ring is this much larger than the one inside it. */
  private static final double RING_GROWTH = 1.1;

  /** In deviations of the noise: for the rings to go on, and for one plane of a ring to count. */
  private static final double GOES_ON = 3;

  private static final double COUNTS = 2;

  private final Volume image;
  private final Volume raw;
  private final int[] radii;
  private final int planes;
  private final double[] heights;
  private final Volume core;

  /** By plane and ring: the light outside the core. */
  private final double[][] rings;

  /** By ring: the pixels of all beads that were added to each plane. */
  private final double[] counted;

  /**
   * A sum with the core's {@code radii}, on an {@code image} that is {@code raw} with its missing
   * pixels filled.
   */
  private BeadSum(Volume image, Volume raw, int[] radii) {
    this.image = image;
    this.raw = raw;
    this.radii = radii;
    planes = 2 * radii[2] + 1;
    heights = new double[planes];
    core = new Volume(Shape.of(axis -> 2 * radii[axis] + 1));
    counted = new double[ring(FARTHEST * Math.max(radii[0], radii[1]), 0) + 1];
    rings = new double[planes][counted.length];
  }

  /**
   * The PSF's weights, without the background.
   *
   * @param used each bead to add, with the number of slices on either side that it has to itself
   * @param all every spot in the field, used or not
   * @param radii how far the core reaches on each axis
   * @param keepsHaze whether to look beyond the core, which a single plane cannot
   */
  static Volume of(
      Volume image,
      Volume raw,
      Map<Bead, Integer> used,
      List<Bead> all,
      int[] radii,
      boolean keepsHaze) {
    BeadSum sum = new BeadSum(image, raw, radii);
    used.forEach(
        (bead, slices) -> {
          Progress.checkCancelled();
          int reach = Math.min(slices, radii[2]);
          sum.addCore(bead, reach);
          if (keepsHaze) {
            sum.addRings(bead, reach, all);
          }
        });
    return sum.weights(keepsHaze, used.size());
  }

  private void addCore(Bead bead, int reach) {
    int[] own = {radii[0], radii[1], reach};
    int[] wider = Arrays.stream(own).map(r -> r == 0 ? 0 : r + INTERPOLATION_MARGIN).toArray();
    Box box = bead.surroundings(wider);
    Volume piece = Borders.extend(image, box, Boundary.ESTIMATE).map(v -> v - bead.background);
    for (int axis = 0; axis < (image.depth() > 1 ? 3 : 2); axis++) {
      piece = Resampling.along(piece, axis, bead.centre[axis] - box.start(axis), 1, own[axis]);
    }
    int first = (radii[2] - reach) * core.shape().stride(2);
    for (int i = 0; i < piece.values().length; i++) {
      core.values()[first + i] += piece.values()[i];
    }
    for (int z = -reach; z <= reach; z++) {
      heights[radii[2] + z] += bead.height;
    }
  }

  /** What the bead's own plane holds out here is background, however uneven. */
  private void addRings(Bead bead, int reach, List<Bead> all) {
    int far = FARTHEST * Math.max(radii[0], radii[1]);
    List<Bead> rivals = rivals(bead, all, far);
    Box box = bead.surroundings(new int[] {far, far, 0}).intersection(Box.of(image.shape()));
    int focus = bead.voxel(2);
    for (int y = box.start(1); y < box.end(1); y++) {
      for (int x = box.start(0); x < box.end(0); x++) {
        int ring = ring(x - bead.voxel(0), y - bead.voxel(1));
        if (ring >= 0
            && ring < counted.length
            && Float.isFinite(raw.get(x, y, focus))
            && isNearest(bead, rivals, x, y)) {
          counted[ring]++;
          for (int z = -reach; z <= reach; z++) {
            rings[radii[2] + z][ring] += image.get(x, y, focus + z) - image.get(x, y, focus);
          }
        }
      }
    }
  }

  /** The spots that are bright enough to matter, nearest first. */
  private static List<Bead> rivals(Bead bead, List<Bead> all, int far) {
    double[] pixels = {1, 1};
    return all.stream()
        .filter(other -> other != bead && other.height > Bead.DISTURBING_SHARE * bead.height)
        .filter(other -> other.lateralDistance(bead, pixels) < 2 * far)
        .sorted(Comparator.comparingDouble(other -> other.lateralDistance(bead, pixels)))
        .collect(Collectors.toList());
  }

  private static boolean isNearest(Bead bead, List<Bead> rivals, int x, int y) {
    double own = bead.squaredDistance(x, y);
    for (Bead rival : rivals) {
      if (rival.squaredDistance(x, y) < own) {
        return false;
      }
    }
    return true;
  }

  /** The ring of a pixel so far from the axis; -1 inside the core. */
  private int ring(int dx, int dy) {
    if (Math.abs(dx) <= radii[0] && Math.abs(dy) <= radii[1]) {
      return -1;
    }
    double radius = Math.sqrt((double) dx * dx + (double) dy * dy) / Math.min(radii[0], radii[1]);
    return (int) (Math.log(radius) / Math.log(RING_GROWTH));
  }

  private Volume weights(boolean keepsHaze, int beads) {
    // Planes that fewer beads reach are brought to the level of the middle one.
    double[] scales = Arrays.stream(heights).map(height -> heights[radii[2]] / height).toArray();
    Volume levelled = Volume.generate(core.shape(), (x, y, z) -> core.get(x, y, z) * scales[z]);
    if (!keepsHaze) {
      return PsfBackground.of(levelled).removed();
    }
    PsfBackground background = PsfBackground.inFocus(levelled, radii[2]);
    Volume cleaned = background.removed();
    // Of one pixel's difference between two planes.
    double noise = background.noise() * Math.sqrt(2.0 / beads);
    int lit = 0;
    while (lit < counted.length && isLit(lit, noise)) {
      lit++;
    }
    int reach = (int) (Math.min(radii[0], radii[1]) * Math.pow(RING_GROWTH, lit));
    Shape shape = Shape.of(axis -> 2 * (axis == 2 ? radii[2] : Math.max(reach, radii[axis])) + 1);
    Volume whole = spread(shape, lit, scales, noise);
    Box middle = Box.centred(core.shape(), shape);
    whole.paste(cleaned, middle.start(0), middle.start(1), 0);
    return whole;
  }

  /** All planes share the noise of the one that was taken for their background. */
  private boolean isLit(int ring, double noise) {
    double mean = Arrays.stream(rings).mapToDouble(plane -> plane[ring]).average().getAsDouble();
    return counted[ring] == 0 && ring == 0 || mean > GOES_ON * noise * Math.sqrt(counted[ring] / 2);
  }

  /** The light of the first {@code lit} rings, each spread evenly over its pixels. */
  private Volume spread(Shape shape, int lit, double[] scales, double noise) {
    int[] ringOf = new int[shape.plane().voxels()];
    Arrays.setAll(
        ringOf,
        i -> ring(i % shape.width() - shape.width() / 2, i / shape.width() - shape.height() / 2));
    int[] areas = new int[lit];
    Arrays.stream(ringOf).filter(ring -> ring >= 0 && ring < lit).forEach(ring -> areas[ring]++);
    return Volume.generate(
        shape,
        (x, y, z) -> {
          int ring = ringOf[y * shape.width() + x];
          boolean counts =
              ring >= 0 && ring < lit && rings[z][ring] > COUNTS * noise * Math.sqrt(counted[ring]);
          return counts ? rings[z][ring] * scales[z] / areas[ring] : 0;
        });
  }
}
