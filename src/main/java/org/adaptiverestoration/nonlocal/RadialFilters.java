package org.adaptiverestoration.nonlocal;

import java.util.function.DoubleUnaryOperator;
import org.adaptiverestoration.fft.Fft;
import org.adaptiverestoration.image.Borders;
import org.adaptiverestoration.image.Boundary;
import org.adaptiverestoration.image.Box;
import org.adaptiverestoration.image.Shape;
import org.adaptiverestoration.image.Volume;
import org.adaptiverestoration.spectrum.Frequencies;

/** Linear filters that treat all directions alike, for planes of one shape with mirrored edges. */
final class RadialFilters {
  static final int MARGIN = 16;

  /** The entries of a gain's table for each cycle a pixel. */
  private static final int STEPS = 2048;

  private final Box padded;
  private final Box plane;
  private final Fft fft;
  private final Frequencies frequencies;
  private final float[] entries;

  RadialFilters(Shape shape) {
    Shape grid =
        Fft.fastShape(Shape.of(axis -> shape.size(axis) == 1 ? 1 : shape.size(axis) + 2 * MARGIN));
    plane = Box.centred(shape, grid);
    padded = Box.of(grid).relativeTo(plane);
    fft = Fft.of(grid);
    frequencies = new Frequencies(fft);
    entries = frequencies.map(bin -> Math.rint(STEPS * frequencies.radius(bin)));
  }

  /** {@code gain} takes the frequency in cycles a pixel. */
  Volume apply(Volume image, DoubleUnaryOperator gain) {
    float[] table = new float[STEPS];
    for (int i = 0; i < STEPS; i++) {
      table[i] = (float) gain.applyAsDouble((double) i / STEPS);
    }
    Volume wide = Borders.extend(image, padded, Boundary.MIRROR);
    fft.filter(wide.values(), frequencies.map(bin -> table[(int) entries[bin]]), wide.values());
    return wide.crop(plane);
  }

  /** The gain that joins {@code gains} at rising {@code radii} by lines, and is level outside. */
  static DoubleUnaryOperator through(double[] radii, double[] gains) {
    return radius -> {
      int above = 0;
      while (above < radii.length && radii[above] <= radius) {
        above++;
      }
      if (above == 0 || above == radii.length) {
        return gains[Math.max(0, above - 1)];
      }
      double share = (radius - radii[above - 1]) / (radii[above] - radii[above - 1]);
      return gains[above - 1] + share * (gains[above] - gains[above - 1]);
    };
  }
}
