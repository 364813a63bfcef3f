package org.adaptiverestoration.quality;

import org.adaptiverestoration.image.Borders;
import org.adaptiverestoration.image.Box;
import org.adaptiverestoration.image.LocalStatistics;
import org.adaptiverestoration.image.MissingData;
import org.adaptiverestoration.image.Shape;
import org.adaptiverestoration.image.Volume;
import org.adaptiverestoration.psf.Psf;
import org.adaptiverestoration.quality.Evidence.Sum;

/**
 * How far a deblurred plane leaves the range of the data around each pixel. Fine bright detail
 * rightly rises above it, and fine dark detail falls below; ringing does both.
 */
final class Overshoot {
  private static final int LEAST_SIDE = 3;
  private static final double PSF_SHARE = 0.9;

  private final Volume data;
  private final int side;

  /** For squares of that side, the extremes of the smoothed data in them and in those around. */
  private final Volume low;

  private final Volume high;

  Overshoot(Volume data, Psf psf) {
    this.data = data;
    this.side =
        Math.max(LEAST_SIDE, 1 + Math.max(psf.extent(0, PSF_SHARE), psf.extent(1, PSF_SHARE)));
    Volume smooth = LocalStatistics.mean(MissingData.filled(data), 1);
    this.low = lowest(smooth);
    this.high = lowest(smooth.map(value -> -value)).map(value -> -value);
  }

  private Volume lowest(Volume plane) {
    Shape squares = new Shape((plane.width() - 1) / side + 1, (plane.height() - 1) / side + 1);
    Volume own = Volume.constant(squares, Double.POSITIVE_INFINITY);
    for (int y = 0; y < plane.height(); y++) {
      for (int x = 0; x < plane.width(); x++) {
        own.set(
            x / side, y / side, 0, Math.min(own.get(x / side, y / side, 0), plane.get(x, y, 0)));
      }
    }
    return Volume.generate(
        squares,
        (x, y, z) -> {
          double least = Double.POSITIVE_INFINITY;
          for (int i = 0; i < 9; i++) {
            int column = Borders.clamp(x + i % 3 - 1, squares.width());
            least =
                Math.min(least, own.get(column, Borders.clamp(y + i / 3 - 1, squares.height()), 0));
          }
          return least;
        });
  }

  void addTo(Evidence evidence, Volume result, double background, Box core) {
    for (int y = core.start(1); y < core.end(1); y++) {
      for (int x = core.start(0); x < core.end(0); x++) {
        double before = data.get(x, y, 0);
        if (Double.isFinite(before)) {
          double after = result.get(x, y, 0) + background;
          double under = Math.max(0, Math.min(before, low.get(x / side, y / side, 0)) - after);
          double over = Math.max(0, after - Math.max(before, high.get(x / side, y / side, 0)));
          evidence.add(Sum.UNDERSHOOT, under * under);
          evidence.add(Sum.OVERSHOOT, over * over);
        }
      }
    }
  }
}
