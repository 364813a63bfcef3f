package org.adaptiverestoration.psf;

import java.util.Arrays;
import java.util.Comparator;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.adaptiverestoration.image.Borders;
import org.adaptiverestoration.image.LocalStatistics;
import org.adaptiverestoration.image.MissingData;
import org.adaptiverestoration.image.Statistics;
import org.adaptiverestoration.image.Volume;

/** The pixels around an edge, standardised, with coordinates that count from their centre. */
final class EdgePixels {
  private static final int MOST_PIXELS = 40_000;

  final double[] x;
  final double[] y;
  final double[] values;
  final Statistics statistics;

  /** The direction in which the values change most, in radians with y down. */
  final double normal;

  /** The variance of the pixel-to-pixel noise, on the scale of {@link #values}. */
  final double noiseVariance;

  /** Takes the finite pixels of {@code plane}, which must not all be the same. */
  EdgePixels(Volume plane) {
    statistics = Statistics.of(plane);
    SplittableRandom random = new SplittableRandom(1);
    int[] taken =
        IntStream.range(0, plane.values().length)
            .filter(i -> Float.isFinite(plane.values()[i]))
            .filter(i -> random.nextLong(statistics.count()) < MOST_PIXELS)
            .toArray();
    x = centred(Arrays.stream(taken).mapToDouble(i -> i % plane.width()).toArray());
    y = centred(Arrays.stream(taken).mapToDouble(i -> i / plane.width()).toArray());
    Volume standard = plane.map(value -> (value - statistics.mean()) / statistics.deviation());
    values = Arrays.stream(taken).mapToDouble(i -> standard.values()[i]).toArray();
    normal = normal(standard, taken);
    noiseVariance = noiseVariance(standard, taken);
  }

  private static double[] centred(double[] coordinates) {
    double mean = Arrays.stream(coordinates).average().orElse(0);
    return Arrays.stream(coordinates).map(coordinate -> coordinate - mean).toArray();
  }

  private static double normal(Volume plane, int[] taken) {
    Volume smooth = LocalStatistics.gaussian(MissingData.filled(plane), 2);
    double alongX = 0;
    double alongY = 0;
    for (int i : taken) {
      int x = i % plane.width();
      int y = i / plane.width();
      double dx = smooth.get(Borders.clamp(x + 1, plane.width()), y, 0) - smooth.values()[i];
      double dy = smooth.get(x, Borders.clamp(y + 1, plane.height()), 0) - smooth.values()[i];
      alongX += dx * Math.hypot(dx, dy);
      alongY += dy * Math.hypot(dx, dy);
    }
    return Math.atan2(alongY, alongX);
  }

  /** From second differences along x or y, whichever are smaller and so hold less of the edge. */
  private static double noiseVariance(Volume plane, int[] taken) {
    float[] v = plane.values();
    return IntStream.of(1, plane.width())
        .mapToDouble(
            step ->
                Arrays.stream(taken)
                    .filter(i -> i >= step && i + step < v.length)
                    .mapToDouble(i -> Math.pow(v[i - step] - 2.0 * v[i] + v[i + step], 2) / 6)
                    .filter(Double::isFinite)
                    .average()
                    .orElse(1))
        .min()
        .getAsDouble();
  }

  /** Each pixel's distance from the line at {@code offset} along the normal at {@code angle}. */
  double[] distances(double angle, double offset) {
    double cos = Math.cos(angle);
    double sin = Math.sin(angle);
    double[] distances = new double[x.length];
    Arrays.setAll(distances, i -> x[i] * cos + y[i] * sin - offset);
    return distances;
  }

  /** The offset along {@link #normal} at which an ideal step fits best. */
  double bestSplit() {
    double[] distances = distances(normal, 0);
    Integer[] order = new Integer[distances.length];
    Arrays.setAll(order, i -> i);
    Arrays.sort(order, Comparator.comparingDouble(i -> distances[i]));
    double sum = 0;
    double best = -1;
    double split = 0;
    for (int n = 1; n < order.length; n++) {
      sum += values[order[n - 1]];
      double explained = sum * sum / n / (order.length - n);
      if (explained > best) {
        best = explained;
        split = (distances[order[n - 1]] + distances[order[n]]) / 2;
      }
    }
    return split;
  }
}
