package org.adaptiverestoration.psf;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.adaptiverestoration.image.Box;
import org.adaptiverestoration.image.Shape;
import org.adaptiverestoration.image.Volume;

/** One bright spot in a field of beads. Positions and widths are in voxels. */
public final class Bead {
  /** Whether a bead was used, or why not. */
  public enum Verdict {
    USED,
    /** The detector clipped its peak. */
    SATURATED,
    /** Its surroundings run out of the image, or hold missing pixels. */
    BORDER,
    /** Another bead lies in its surroundings. */
    CROWDED,
    /** It is wider or far brighter than the others: several beads in one. */
    CLUMP,
    /** It is narrower or far dimmer than the others, or has no peak to fit. */
    IRREGULAR
  }

  static final double FWHM_PER_DEVIATION = 2 * Math.sqrt(2 * Math.log(2));

  /** A neighbour matters to a bead if it is at least this share as bright. */
  static final double DISTURBING_SHARE = 0.1;

  final double[] centre;
  final double[] fwhm = new double[3];
  double height;
  double background;
  Verdict verdict = Verdict.USED;

  Bead(int x, int y, int z, double height, double background) {
    this.centre = new double[] {x, y, z};
    this.height = height;
    this.background = background;
  }

  /** The position along {@code axis}, where the centre of the first voxel is 0. */
  public double position(int axis) {
    return centre[axis];
  }

  /** The full width at half maximum of the Gaussian fitted to this bead. */
  public double fwhm(int axis) {
    return fwhm[axis];
  }

  /** The peak above the background, in image units. */
  public double height() {
    return height;
  }

  public Verdict verdict() {
    return verdict;
  }

  /** The first reason found is the one that is kept. */
  void reject(Verdict reason) {
    verdict = verdict == Verdict.USED ? reason : verdict;
  }

  int voxel(int axis) {
    return (int) Math.round(centre[axis]);
  }

  /** The voxels within {@code radii} of the bead's own; the box may stick out of the image. */
  Box surroundings(int[] radii) {
    return new Box(voxel(0), voxel(1), voxel(2), new Shape(1, 1))
        .grown(radii[0], radii[1], radii[2]);
  }

  double lateralDistance(Bead other, double[] unit) {
    return Math.hypot(
        (centre[0] - other.centre[0]) / unit[0], (centre[1] - other.centre[1]) / unit[1]);
  }

  double squaredDistance(int x, int y) {
    return (x - centre[0]) * (x - centre[0]) + (y - centre[1]) * (y - centre[1]);
  }

  double axialDistance(Bead other, double[] unit) {
    return Math.abs(centre[2] - other.centre[2]) / unit[2];
  }

  /** Refines position, widths and height by a Gaussian; {@code usual} are the widths expected. */
  void fit(Volume image, double[] usual) {
    int[] radii = new int[3];
    Arrays.setAll(radii, axis -> (int) Math.max(2, Math.round(usual[axis])));
    Box box = surroundings(radii).intersection(Box.of(image.shape()));
    float[] values = image.crop(box).values();
    double[] observed = new double[values.length];
    Arrays.setAll(observed, i -> (values[i] - background) / height);
    double[] start = {1, 0, 0, 0, 0, 0, 0, 0};
    Optional<LeastSquares> found = LeastSquares.fit(p -> gaussian(box, usual, p), start, observed);
    if (!found.isPresent() || !staysNear(found.get(), radii)) {
      reject(Verdict.IRREGULAR);
      return;
    }
    for (int axis = 0; axis < 3; axis++) {
      centre[axis] += found.get().parameter(2 + axis);
      fwhm[axis] = usual[axis] * Math.exp(found.get().parameter(5 + axis));
    }
    height *= found.get().parameter(0) + found.get().parameter(1);
  }

  private static boolean staysNear(LeastSquares fit, int[] radii) {
    return fit.parameter(0) > 0
        && IntStream.range(0, 3).allMatch(a -> Math.abs(fit.parameter(2 + a)) < radii[a]);
  }

  /** The parameters are height, offset, three shifts and three logarithms of relative widths. */
  private double[] gaussian(Box box, double[] usual, double[] p) {
    double[][] lines = new double[3][];
    for (int axis = 0; axis < 3; axis++) {
      lines[axis] = new double[box.shape().size(axis)];
      double deviation = usual[axis] * Math.exp(p[5 + axis]) / FWHM_PER_DEVIATION;
      for (int i = 0; i < lines[axis].length; i++) {
        double offset = (box.start(axis) + i - centre[axis] - p[2 + axis]) / deviation;
        lines[axis][i] = lines[axis].length == 1 ? 1 : Math.exp(-0.5 * offset * offset);
      }
    }
    double[] values = new double[box.shape().voxels()];
    int i = 0;
    for (double z : lines[2]) {
      for (double y : lines[1]) {
        for (double x : lines[0]) {
          values[i++] = p[1] + p[0] * x * y * z;
        }
      }
    }
    return values;
  }
}
