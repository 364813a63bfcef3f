package org.adaptiverestoration.denoise;

import java.util.stream.IntStream;
import org.adaptiverestoration.image.Borders;
import org.adaptiverestoration.image.Boundary;
import org.adaptiverestoration.image.Box;
import org.adaptiverestoration.image.Progress;
import org.adaptiverestoration.image.Shape;
import org.adaptiverestoration.image.Volume;

/**
 * Moves an adaptive window over part of a plane (Rabie, eqs. 3.14 to 3.27). It writes eq. 3.17 as
 * result = gain * data + offset, and collects the mean gain, offset and window area of its scans.
 */
final class WindowScan {
  private final Shape shape;
  private final int largest;
  private final double deviation;
  private final double eta;
  private final double origin;
  private final int stride;

  /** Summed-area tables of (value - origin) / deviation and its square, over a mirrored margin. */
  private final double[] sums;

  private final double[] squares;

  /** 1 / (2 n + 1) for each half-width n. */
  private final double[] shares;

  private final Volume gains;
  private final Volume offsets;
  private final Volume areas;
  private int smallest;
  private double weight;
  private int halfX;
  private int halfY;

  WindowScan(Volume plane, Box part, int largest, double deviation, double eta) {
    this.shape = part.shape();
    this.largest = largest;
    this.deviation = deviation;
    this.eta = eta;
    gains = new Volume(shape);
    offsets = new Volume(shape);
    areas = new Volume(shape);
    shares = IntStream.rangeClosed(0, largest).mapToDouble(n -> 1.0 / (2 * n + 1)).toArray();
    Volume padded = Borders.extend(plane, part.grown(largest, largest, 0), Boundary.MIRROR);
    origin = padded.get(padded.width() / 2, padded.height() / 2, 0);
    stride = padded.width() + 1;
    sums = new double[new Shape(stride, padded.height() + 1).voxels()];
    squares = new double[sums.length];
    for (int y = 0; y < padded.height(); y++) {
      double sum = 0;
      double square = 0;
      for (int x = 0, i = (y + 1) * stride + 1; x < padded.width(); x++, i++) {
        double value = (padded.get(x, y, 0) - origin) / deviation;
        sum += value;
        square += value * value;
        sums[i] = sums[i - stride] + sum;
        squares[i] = squares[i - stride] + square;
      }
    }
  }

  /** One scan, row after row, that starts with the largest window and may shrink to one pixel. */
  void raster() {
    smallest = 0;
    weight = 1;
    restart();
    for (int y = 0; y < shape.height(); y++) {
      Progress.report((double) y / shape.height());
      for (int x = 0; x < shape.width(); x++) {
        visit(x, y);
      }
    }
  }

  /** Scans each row and each column both ways, so that no direction is favoured. */
  void fourWays() {
    smallest = 1;
    weight = 0.25;
    for (int y = 0; y < shape.height(); y++) {
      line(0, y, 1, 0, shape.width());
      line(shape.width() - 1, y, -1, 0, shape.width());
    }
    for (int x = 0; x < shape.width(); x++) {
      line(x, 0, 0, 1, shape.height());
      line(x, shape.height() - 1, 0, -1, shape.height());
    }
  }

  private void line(int x, int y, int dx, int dy, int length) {
    restart();
    for (int k = 0; k < length; k++) {
      visit(x + k * dx, y + k * dy);
    }
  }

  private void restart() {
    halfX = largest;
    halfY = largest;
  }

  private void visit(int x, int y) {
    int centre = (y + largest) * stride + x + largest;
    double share = shares[halfX] * shares[halfY];
    double mean = box(sums, centre, halfX, halfY) * share;
    double signal = box(squares, centre, halfX, halfY) * share - mean * mean - 1;
    double gain = signal > 0 ? signal / (signal + 1) : 0;
    int i = y * shape.width() + x;
    gains.values()[i] += (float) (weight * gain);
    offsets.values()[i] += (float) (weight * (1 - gain) * (origin + deviation * mean));
    areas.values()[i] += (float) (weight * (2 * halfX + 1) * (2 * halfY + 1));

    // The spread about a line's mean is the variance plus the square of that mean's distance.
    double alongX = box(sums, centre, halfX, 0) * shares[halfX] - mean;
    double alongY = box(sums, centre, 0, halfY) * shares[halfY] - mean;
    halfX = adapted(halfX, signal + alongX * alongX);
    halfY = adapted(halfY, signal + alongY * alongY);
  }

  private int adapted(int half, double activity) {
    int next = activity >= eta * shares[half] ? half - 1 : half + 1;
    return Math.max(smallest, Math.min(largest, next));
  }

  private double box(double[] table, int centre, int reachX, int reachY) {
    int top = centre - reachY * stride;
    int bottom = centre + (reachY + 1) * stride;
    return table[bottom + reachX + 1]
        - table[bottom - reachX]
        - table[top + reachX + 1]
        + table[top - reachX];
  }

  Volume gains() {
    return gains;
  }

  Volume offsets() {
    return offsets;
  }

  Volume areas() {
    return areas;
  }
}
