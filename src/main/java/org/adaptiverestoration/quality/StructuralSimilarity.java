package org.adaptiverestoration.quality;

import java.util.Arrays;
import org.adaptiverestoration.image.Parallel;
import org.adaptiverestoration.image.Volume;

/**
 * The mean SSIM of Wang et al. 2004, eq. 13: Gaussian windows of deviation 1.5, 11 pixels wide, at
 * every place where one fits. In a plane that is narrower the window shrinks to fit.
 */
final class StructuralSimilarity {
  private static final int RADIUS = 5;
  private static final double DEVIATION = 1.5;
  private static final int MOMENTS = 5;

  private final double luminanceFloor;
  private final double contrastFloor;
  private double sum;
  private long windows;

  StructuralSimilarity(double peak) {
    this.luminanceFloor = Math.pow(0.01 * peak, 2);
    this.contrastFloor = Math.pow(0.03 * peak, 2);
  }

  /** Adds the windows of a plane that hold no missing pixel. */
  void add(Volume image, Volume reference) {
    double[] across = window(image.width());
    double[] down = window(image.height());
    int rows = image.height() - down.length + 1;
    double[] sums = new double[rows];
    int[] counts = new int[rows];
    Parallel.forEach(
        rows,
        y -> {
          double[][] columns = columnMoments(image, reference, y, down);
          for (int x = 0; x + across.length <= image.width(); x++) {
            double index = index(columns, x, across);
            if (!Double.isNaN(index)) {
              sums[y] += index;
              counts[y]++;
            }
          }
        });
    for (int y = 0; y < rows; y++) {
      sum += sums[y];
      windows += counts[y];
    }
  }

  /** NaN if no window was free of missing pixels. */
  double mean() {
    return sum / windows;
  }

  private static double[] window(int size) {
    int radius = Math.min(RADIUS, (size - 1) / 2);
    double[] weights = new double[2 * radius + 1];
    Arrays.setAll(weights, i -> Math.exp(-0.5 * Math.pow((i - radius) / DEVIATION, 2)));
    double total = Arrays.stream(weights).sum();
    return Arrays.stream(weights).map(weight -> weight / total).toArray();
  }

  private static double[][] columnMoments(Volume image, Volume reference, int top, double[] down) {
    double[][] moments = new double[MOMENTS][image.width()];
    for (int j = 0; j < down.length; j++) {
      for (int x = 0; x < image.width(); x++) {
        double a = image.get(x, top + j, 0);
        double b = reference.get(x, top + j, 0);
        moments[0][x] += down[j] * a;
        moments[1][x] += down[j] * b;
        moments[2][x] += down[j] * a * a;
        moments[3][x] += down[j] * b * b;
        moments[4][x] += down[j] * a * b;
      }
    }
    return moments;
  }

  private double index(double[][] columns, int left, double[] across) {
    double meanA = weighted(columns[0], left, across);
    double meanB = weighted(columns[1], left, across);
    double squares = meanA * meanA + meanB * meanB;
    double variances =
        weighted(columns[2], left, across) + weighted(columns[3], left, across) - squares;
    double covariance = weighted(columns[4], left, across) - meanA * meanB;
    double scale = (squares + luminanceFloor) * (variances + contrastFloor);
    return scale == 0
        ? 1
        : (2 * meanA * meanB + luminanceFloor) * (2 * covariance + contrastFloor) / scale;
  }

  private static double weighted(double[] values, int start, double[] weights) {
    double total = 0;
    for (int i = 0; i < weights.length; i++) {
      total += weights[i] * values[start + i];
    }
    return total;
  }
}
