package org.adaptiverestoration.testing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.adaptiverestoration.image.Shape;
import org.adaptiverestoration.image.Volume;

/** Simulated fields of beads. */
public final class BeadFields {
  private BeadFields() {}

  /** Gaussian spots, each {x, y, z, height}, on a slope from 100 counts, with photon noise. */
  public static Volume of(Shape shape, double[] fwhm, List<double[]> spots, long seed) {
    Volume field = Volume.generate(shape, (x, y, z) -> 100 + 20.0 * x / shape.width());
    for (double[] spot : spots) {
      double[][] lines = new double[3][];
      for (int axis = 0; axis < 3; axis++) {
        int a = axis;
        lines[a] = new double[shape.size(a)];
        Arrays.setAll(lines[a], i -> Math.pow(0.5, Math.pow(2 * (i - spot[a]) / fwhm[a], 2)));
      }
      Volume one = Volume.generate(shape, (x, y, z) -> lines[0][x] * lines[1][y] * lines[2][z]);
      field = field.combine(one, (sum, value) -> sum + spot[3] * value);
    }
    Random random = new Random(seed);
    Volume mean = field;
    return Volume.generate(
        shape,
        (x, y, z) ->
            Math.min(
                4095,
                Math.rint(
                    mean.get(x, y, z) + Math.sqrt(mean.get(x, y, z)) * random.nextGaussian())));
  }

  /** Twelve beads of about {@code height}, 40 pixels apart, around slice {@code z}. */
  public static List<double[]> grid(double z, double height, long seed) {
    Random random = new Random(seed);
    List<double[]> spots = new ArrayList<>();
    for (int i = 0; i < 12; i++) {
      spots.add(
          new double[] {
            25 + 40 * (i % 4) + random.nextDouble(),
            25 + 40 * (i / 4) + random.nextDouble(),
            z == 0 ? 0 : z + 2 * random.nextDouble() - 1,
            height * (0.8 + 0.4 * random.nextDouble())
          });
    }
    return spots;
  }
}
