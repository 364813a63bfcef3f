package org.adaptiverestoration.psf;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.adaptiverestoration.image.SettingException;
import org.adaptiverestoration.image.Shape;
import org.adaptiverestoration.image.Volume;
import org.adaptiverestoration.image.VoxelSize;
import org.apache.commons.math3.analysis.function.Sinc;

/** The PSFs that a formula describes. Lengths are in pixels. */
public final class PsfGenerator {
  private static final double MOST_VOXELS = 1 << 24;
  private static final int GAUSSIAN_DEVIATIONS = 4;
  private static final int SINC_LOBES = 4;

  private static final int AIRY_RINGS = 8;

  private PsfGenerator() {}

  /** A uniform disc; each pixel weighs as much as the disc covers of it. */
  public static Psf pillbox(double radius) {
    double reach = Math.ceil(SettingException.positive("psf_size", radius) - 0.5);
    return centred(support(reach, reach, 0), (x, y, z) -> coverage(x, y, radius));
  }

  /** A uniform disc by a quadrature rule, applied along its chords and then across them. */
  public static Psf pillbox(double radius, Quadrature rule) {
    int reach = (int) SettingException.positive("psf_size", radius);
    Shape shape = support(reach, reach, 0);
    double[] across = rule.weights(radius);
    double[][] chords = new double[reach + 1][];
    Arrays.setAll(chords, y -> rule.weights(Math.sqrt(radius * radius - y * y)));
    // Rows first and columns first differ at the rim; their mean keeps the disc's symmetry.
    return centred(
        shape,
        (x, y, z) ->
            at(across, y) * at(chords[Math.abs(y)], x)
                + at(across, x) * at(chords[Math.abs(x)], y));
  }

  private static double at(double[] centred, int offset) {
    return Math.abs(offset) > centred.length / 2 ? 0 : centred[centred.length / 2 + offset];
  }

  private static double coverage(int column, int row, double radius) {
    double x = Math.max(Math.abs(column), Math.abs(row));
    double y = Math.min(Math.abs(column), Math.abs(row));
    if (square(x + 0.5) + square(y + 0.5) <= square(radius)) {
      return 1;
    } else if (square(Math.max(0, x - 0.5)) + square(Math.max(0, y - 0.5)) >= square(radius)) {
      return 0;
    }
    return Math.max(
        0,
        areaUpTo(x + 0.5, y + 0.5, radius)
            - areaUpTo(x - 0.5, y + 0.5, radius)
            - areaUpTo(x + 0.5, y - 0.5, radius)
            + areaUpTo(x - 0.5, y - 0.5, radius));
  }

  /** The signed area of the disc in the rectangle between its centre and a corner. */
  private static double areaUpTo(double cornerX, double cornerY, double radius) {
    double x = Math.min(Math.abs(cornerX), radius);
    double y = Math.min(Math.abs(cornerY), radius);
    double straight = Math.min(x, Math.sqrt(square(radius) - square(y)));
    double area = straight * y + underArc(x, radius) - underArc(straight, radius);
    return Math.signum(cornerX) * Math.signum(cornerY) * area;
  }

  private static double underArc(double x, double radius) {
    return (x * Math.sqrt(square(radius) - square(x)) + square(radius) * Math.asin(x / radius)) / 2;
  }

  /**
   * A Gaussian sampled at the pixels' centres, out to four deviations. A deviation of 0 leaves its
   * axis unblurred.
   */
  public static Psf gaussian(double deviationX, double deviationY, double deviationZ) {
    return gaussian(deviationX, deviationY, deviationZ, Quadrature.RECTANGLE);
  }

  /** A Gaussian by a quadrature rule. */
  public static Psf gaussian(
      double deviationX, double deviationY, double deviationZ, Quadrature rule) {
    double[] deviation = {deviationX, deviationY, deviationZ};
    double[] reach = new double[3];
    for (int axis = 0; axis < 3; axis++) {
      SettingException.require(deviation[axis] >= 0, "psf_size must not be negative.");
      reach[axis] = Math.ceil(GAUSSIAN_DEVIATIONS * deviation[axis]);
    }
    Shape shape = support(reach[0], reach[1], reach[2]);
    double[][] lines = new double[3][];
    Arrays.setAll(
        lines, a -> line(shape.size(a), rule, x -> Math.exp(-0.5 * square(x / deviation[a]))));
    return centred(shape, (x, y, z) -> at(lines[0], x) * at(lines[1], y) * at(lines[2], z));
  }

  /** The diffraction pattern of a square aperture, whose first zero is at {@code radius}. */
  public static Psf sinc2(double radius) {
    return sinc2(radius, Quadrature.RECTANGLE);
  }

  /** The pattern of {@link #sinc2(double)} by a quadrature rule. */
  public static Psf sinc2(double radius, Quadrature rule) {
    double reach = Math.ceil(SINC_LOBES * SettingException.positive("psf_size", radius));
    Shape shape = support(reach, reach, 0);
    Sinc sinc = new Sinc(true);
    double[] line = line(shape.width(), rule, x -> square(sinc.value(x / radius)));
    return centred(shape, (x, y, z) -> at(line, x) * at(line, y));
  }

  /**
   * The diffraction pattern of a round aperture, whose first zero is at {@code radius}: a
   * microscope in focus. Each pixel holds the light on its area.
   */
  public static Psf airy(double radius) {
    SettingException.require(
        radius >= 0.1 && radius <= 100, "psf_size must be from 0.1 to 100 for psf=airy.");
    Optics lens = Optics.widefield(0.1, 500, 1).withModel(PsfModel.SCALAR);
    double pixel = lens.airyRadius() / radius;
    double reach = Math.ceil(AIRY_RINGS * radius);
    return Psf.centred(
        OpticalPsf.ofShape(lens, new VoxelSize(pixel, pixel, Double.NaN), support(reach, reach, 0))
            .weights());
  }

  /** The rule's weights times a profile that is 1 in the middle. */
  private static double[] line(int size, Quadrature rule, DoubleUnaryOperator profile) {
    double[] weights = rule.weights(size / 2.0);
    for (int i = 0; i < size; i++) {
      weights[i] *= i == size / 2 ? 1 : profile.applyAsDouble(i - size / 2);
    }
    return weights;
  }

  /**
   * A straight line, {@code degrees} counter-clockwise from the x axis as the screen shows it. Each
   * column, or each row of a steep line, weighs as much as the line spends in it, shared between
   * the two nearest pixels so that even a slight slant counts.
   */
  public static Psf motion(double length, double degrees) {
    double dx = SettingException.positive("psf_size", length) * Math.cos(radians(degrees));
    double dy = -length * Math.sin(radians(degrees));
    boolean steep = Math.abs(dy) > Math.abs(dx);
    double half = Math.abs(steep ? dy : dx) / 2;
    double slope = steep ? dx / dy : dy / dx;
    double along = Math.ceil(half - 0.5 - 1e-9);
    double across = along < 1 ? 0 : Math.ceil(Math.abs(slope) * (along - 0.5 + half) / 2 - 1e-9);
    return centred(
        steep ? support(across, along, 0) : support(along, across, 0),
        (x, y, z) -> {
          double enters = Math.max(-half, (steep ? y : x) - 0.5);
          double leaves = Math.min(half, (steep ? y : x) + 0.5);
          return (leaves - enters) * tent((steep ? x : y) - slope * (enters + leaves) / 2);
        });
  }

  /** A line by a quadrature rule, whose nodes are a pixel apart and shared among their pixels. */
  public static Psf motion(double length, double degrees, Quadrature rule) {
    int nodes = (int) (SettingException.positive("psf_size", length) / 2);
    double dx = Math.cos(radians(degrees));
    double dy = -Math.sin(radians(degrees));
    Shape shape =
        support(Math.ceil(nodes * Math.abs(dx) - 1e-9), Math.ceil(nodes * Math.abs(dy) - 1e-9), 0);
    double[] weights = rule.weights(length / 2);
    return centred(
        shape,
        (x, y, z) -> {
          int nearest = (int) Math.round(x * dx + y * dy);
          double sum = 0;
          for (int node = nearest - 2; node <= nearest + 2; node++) {
            sum += at(weights, node) * tent(x - node * dx) * tent(y - node * dy);
          }
          return sum;
        });
  }

  private static double tent(double offset) {
    return Math.max(0, 1 - Math.abs(offset));
  }

  private static double radians(double degrees) {
    SettingException.require(Double.isFinite(degrees), "psf_angle must be a finite number.");
    return Math.toRadians(degrees % 180);
  }

  private static Shape support(double reachX, double reachY, double reachZ) {
    double[] size = {2 * reachX + 1, 2 * reachY + 1, 2 * reachZ + 1};
    SettingException.require(
        size[0] * size[1] * size[2] <= MOST_VOXELS
            && Math.max(size[0], Math.max(size[1], size[2])) <= Short.MAX_VALUE,
        "psf_size is too large; it is in pixels, and a blur is far smaller than its image.");
    return Shape.of(axis -> (int) size[axis]);
  }

  /** Evaluates {@code weight} at offsets from the middle voxel. */
  private static Psf centred(Shape shape, Volume.Field weight) {
    return Psf.centred(
        Volume.generate(
            shape,
            (x, y, z) ->
                weight.at(x - shape.width() / 2, y - shape.height() / 2, z - shape.depth() / 2)));
  }

  private static double square(double value) {
    return value * value;
  }
}
