package org.adaptiverestoration.psf;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.adaptiverestoration.image.Box;
import org.adaptiverestoration.image.Volume;

/**
 * The full widths at half maximum that beads share. They are fitted to the beads' own voxels, which
 * no interpolation has widened, by a bell whose flanks may be steeper or flatter than a Gaussian's.
 */
final class BeadWidths {
  private static final int MOST_SAMPLES = 30_000;

  /** The squared radius, in half widths, out to which voxels count. */
  private static final double CORE = 2.2;

  private BeadWidths() {}

  /** Replaces the first guess in {@code width}, unless the fit fails. */
  static void refine(Volume image, List<Bead> beads, double[] width) {
    List<double[]> samples = new ArrayList<>();
    for (int b = 0; b < beads.size() && samples.size() < MOST_SAMPLES; b++) {
      addCore(image, beads.get(b), width, samples);
    }
    LeastSquares.fit(
            p -> samples.stream().mapToDouble(sample -> bell(sample, p)).toArray(),
            new double[] {0, 0, 0, 1, 0},
            samples.stream().mapToDouble(sample -> sample[3]).toArray())
        .ifPresent(fit -> Arrays.setAll(width, a -> width[a] * Math.exp(fit.parameter(a))));
  }

  /** A sample is three squared offsets in half widths, and the value relative to the peak. */
  private static void addCore(Volume image, Bead bead, double[] width, List<double[]> samples) {
    int[] radii = new int[3];
    Arrays.setAll(radii, axis -> (int) Math.ceil(width[axis]));
    Box box = bead.surroundings(radii).intersection(Box.of(image.shape()));
    float[] values = image.crop(box).values();
    for (int i = 0; i < values.length; i++) {
      double[] sample = {0, 0, 0, (values[i] - bead.background) / bead.height};
      for (int axis = 0; axis < 3; axis++) {
        int at = box.start(axis) + i / box.shape().stride(axis) % box.shape().size(axis);
        sample[axis] = Math.pow(2 * (at - bead.centre[axis]) / width[axis], 2);
      }
      if (sample[0] + sample[1] + sample[2] <= CORE) {
        samples.add(sample);
      }
    }
  }

  /** The parameters are three logarithms of relative widths, the peak, and the steepness. */
  private static double bell(double[] sample, double[] p) {
    double squared = 0;
    for (int axis = 0; axis < 3; axis++) {
      squared += sample[axis] * Math.exp(-2 * p[axis]);
    }
    return p[3] * Math.pow(0.5, squared + p[4] * squared * (squared - 1));
  }
}
