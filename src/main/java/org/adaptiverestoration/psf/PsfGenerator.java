package org.adaptiverestoration.psf;

import java.util.function.DoubleBinaryOperator;
import org.adaptiverestoration.image.SettingException;
import org.adaptiverestoration.image.Shape;
import org.adaptiverestoration.image.Volume;
import org.apache.commons.math3.analysis.function.Sinc;

/** The PSFs that a formula describes. Lengths are in pixels. */
public final class PsfGenerator {
  private static final int SUBSAMPLES = 32;

  private PsfGenerator() {}

  /** A uniform disc; each pixel weighs as much as the disc covers of it. */
  public static Psf pillbox(double radius) {
    int reach = (int) Math.ceil(SettingException.positive("psf_size", radius) - 0.5);
    return plane(reach, reach, (x, y) -> coverage(x, y, radius));
  }

  private static double coverage(double x, double y, double radius) {
    double area = 0;
    for (int i = 0; i < SUBSAMPLES; i++) {
      double column = x - 0.5 + (i + 0.5) / SUBSAMPLES;
      double chord = Math.sqrt(Math.max(0, radius * radius - column * column));
      area += Math.max(0, Math.min(y + 0.5, chord) - Math.max(y - 0.5, -chord));
    }
    return area;
  }

  /** A Gaussian out to four deviations; a deviation of 0 leaves its axis unblurred. */
  public static Psf gaussian(double deviationX, double deviationY, double deviationZ) {
    double[] deviation = {deviationX, deviationY, deviationZ};
    Shape shape = Shape.of(axis -> 2 * (int) Math.ceil(4 * deviation[axis]) + 1);
    return Psf.centred(
        Volume.generate(
            shape,
            (x, y, z) ->
                bell(x - shape.width() / 2, deviationX)
                    * bell(y - shape.height() / 2, deviationY)
                    * bell(z - shape.depth() / 2, deviationZ)));
  }

  private static double bell(int offset, double deviation) {
    return offset == 0 ? 1 : Math.exp(-0.5 * offset * offset / (deviation * deviation));
  }

  /** A straight line, {@code degrees} counter-clockwise from the x axis. */
  public static Psf motion(double length, double degrees) {
    double dx = SettingException.positive("psf_size", length) * Math.cos(Math.toRadians(degrees));
    double dy = -length * Math.sin(Math.toRadians(degrees));
    return plane(
        (int) Math.ceil(Math.abs(dx) / 2 - 0.5 - 1e-9),
        (int) Math.ceil(Math.abs(dy) / 2 - 0.5 - 1e-9),
        (x, y) -> {
          double enters = Math.max(-0.5, Math.max(x / dx - 0.5 / Math.abs(dx), entry(y, dy)));
          double leaves = Math.min(0.5, Math.min(-entry(-x, dx), -entry(-y, dy)));
          return Math.max(0, leaves - enters);
        });
  }

  private static double entry(double centre, double speed) {
    return (centre - Math.copySign(0.5, speed)) / speed;
  }

  /** The diffraction pattern of a square aperture, whose first zero is at {@code radius}. */
  public static Psf sinc2(double radius) {
    int reach = (int) Math.ceil(4 * SettingException.positive("psf_size", radius));
    Sinc sinc = new Sinc(true);
    return plane(
        reach, reach, (x, y) -> Math.pow(sinc.value(x / radius) * sinc.value(y / radius), 2));
  }

  private static Psf plane(int reachX, int reachY, DoubleBinaryOperator weight) {
    return Psf.centred(
        Volume.generate(
            new Shape(2 * reachX + 1, 2 * reachY + 1),
            (x, y, z) -> weight.applyAsDouble(x - reachX, y - reachY)));
  }
}
