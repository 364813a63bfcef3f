package org.adaptiverestoration.denoise;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.adaptiverestoration.image.Borders;
import org.adaptiverestoration.image.Filter;
import org.adaptiverestoration.image.Findings;
import org.adaptiverestoration.image.Footprint;
import org.adaptiverestoration.image.LocalStatistics;
import org.adaptiverestoration.image.Parallel;
import org.adaptiverestoration.image.Restoration;
import org.adaptiverestoration.image.RestorationMethod;
import org.adaptiverestoration.image.Sample;
import org.adaptiverestoration.image.SettingException;
import org.adaptiverestoration.image.Volume;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;

/** The fixed filters of Rabie's section 2.2. They estimate nothing, and mirror the borders. */
public final class Smoothing implements RestorationMethod {
  private static final int LARGEST_RADIUS = 100;
  private static final int[][] DIRECTIONS = {{1, 0}, {0, 1}, {1, 1}, {1, -1}};

  private final UnaryOperator<Volume> filter;
  private final int reach;

  private Smoothing(UnaryOperator<Volume> filter, int reach) {
    this.filter = filter;
    this.reach = reach;
  }

  /** Eq. 2.3: the mean of a square that reaches {@code radius} pixels each way. */
  public static Smoothing mean(int radius) {
    return new Smoothing(plane -> LocalStatistics.mean(plane, radius), checked(radius));
  }

  /** Eq. 2.7: the median of such a square. */
  public static Smoothing median(int radius) {
    return new Smoothing(plane -> MedianFilter.apply(plane, radius), checked(radius));
  }

  /** Eqs. 2.5 and 2.6: of the means along four lines through a pixel, the one nearest to it. */
  public static Smoothing directional(int radius) {
    return new Smoothing(plane -> alongBestLine(plane, radius), checked(radius));
  }

  /**
   * Eq. 2.12 with a Gaussian transfer function, which does not ring.
   *
   * @param cutoff the frequency whose amplitude is halved, in cycles per pixel
   */
  public static Smoothing lowpass(double cutoff) {
    SettingException.require(
        cutoff >= 0.005 && cutoff <= 0.5, "cutoff must be from 0.005 to 0.5 cycles per pixel.");
    double deviation = deviationThatHalves(cutoff);
    return new Smoothing(
        plane -> LocalStatistics.gaussian(plane, deviation), (int) Math.ceil(4 * deviation));
  }

  /** Solved for the sampled kernel, whose response departs from a Gaussian when it is narrow. */
  private static double deviationThatHalves(double cutoff) {
    UnivariateFunction excess =
        deviation -> {
          double response = 1;
          double total = 1;
          for (int k = 1; k <= 1 + 5 * deviation; k++) {
            double pair = 2 * StrictMath.exp(-0.5 * k * k / (deviation * deviation));
            response += pair * StrictMath.cos(2 * Math.PI * cutoff * k);
            total += pair;
          }
          return response / total - 0.5;
        };
    return new BrentSolver().solve(100, excess, 0.1, 0.5 / cutoff);
  }

  private static int checked(int radius) {
    SettingException.require(
        radius >= 1 && radius <= LARGEST_RADIUS,
        "radius must be from 1 to " + LARGEST_RADIUS + ".");
    return radius;
  }

  @Override
  public Filter fit(Sample sample) {
    return Filter.of(Findings.NONE, plane -> Restoration.of(filter.apply(plane)));
  }

  @Override
  public Footprint footprint() {
    return Footprint.of(reach, reach, 0, 16);
  }

  private static Volume alongBestLine(Volume plane, int radius) {
    Volume padded = Borders.mirrored(plane, radius, radius);
    // A line across an image of one row or column would hold only the pixel itself.
    int[] steps =
        Arrays.stream(DIRECTIONS)
            .filter(d -> d[0] != 0 && plane.width() > 1 || d[1] != 0 && plane.height() > 1)
            .mapToInt(d -> d[0] + d[1] * padded.width())
            .toArray();
    Volume result = plane.copy();
    Parallel.forEach(
        steps.length == 0 ? 0 : plane.height(),
        y -> {
          for (int x = 0; x < plane.width(); x++) {
            int centre = padded.shape().index(x + radius, y + radius, 0);
            double excess = leastExcess(padded.values(), centre, steps, radius);
            result.set(x, y, 0, plane.get(x, y, 0) + excess / (2 * radius + 1));
          }
        });
    return result;
  }

  /** The sum of a line's differences from its centre, for the line where that is nearest 0. */
  private static double leastExcess(float[] values, int centre, int[] steps, int radius) {
    double least = Double.POSITIVE_INFINITY;
    for (int step : steps) {
      double excess = 0;
      for (int k = -radius; k <= radius; k++) {
        excess += (double) values[centre + k * step] - values[centre];
      }
      least = Math.abs(excess) < Math.abs(least) ? excess : least;
    }
    return least;
  }
}
