package org.adaptiverestoration.region;

import java.util.function.ObjIntConsumer;
import org.adaptiverestoration.image.Parallel;
import org.adaptiverestoration.image.Progress;
import org.adaptiverestoration.image.Restoration;
import org.adaptiverestoration.image.Volume;

/**
 * Adaptive-neighbourhood noise subtraction, Rabie's eq. 4.16. With m and v the mean and variance of
 * the data in a pixel's neighbourhood, the pixel y becomes m + (1 - s / sqrt(max(v, s^2))) (y - m),
 * where s is the deviation of the noise.
 */
public final class NeighborhoodSubtraction {
  /** The name of the map of foreground sizes, in pixels. */
  public static final String REGION_SIZE = "region-size";

  private static final int PIXELS_PER_REPORT = 1 << 18;

  /** A row of regions larger than this takes too long to wait for when the user cancels. */
  private static final int SLOW_REGION = 1000;

  private NeighborhoodSubtraction() {}

  /**
   * Filters one finite plane, growing regions of up to {@code size} pixels within {@code tolerance}
   * on {@code guide}. The result has the map {@link #REGION_SIZE}.
   */
  public static Restoration apply(
      Volume data, Volume guide, double deviation, double tolerance, int size) {
    return apply(data, new RegionGrower(guide, size), Growth.additive(tolerance), deviation, 0);
  }

  /**
   * Filters one finite plane over all the members that {@code growth} gives each pixel.
   *
   * @param wienerShare from 0, for eq. 4.16, to 1, for the Wiener gain of eq. 3.17, which keeps
   *     more texture
   */
  public static Restoration apply(
      Volume data, RegionGrower regions, Growth growth, double deviation, double wienerShare) {
    float[] framed = RegionGrower.framed(data);
    Volume result = new Volume(data.shape());
    Volume sizes = new Volume(data.shape());
    ObjIntConsumer<RegionGrower> filterRow =
        (grower, y) -> {
          for (int x = 0, i = y * data.width(); x < data.width(); x++, i++) {
            growth.grow(grower, x, y);
            grower.measure(framed, 0, grower.total());
            double spread = Math.sqrt(grower.variance());
            double ratio = spread > deviation ? deviation / spread : 1;
            double kept = 1 - ratio * (1 - wienerShare * (1 - ratio));
            result.values()[i] =
                (float) (grower.mean() + kept * (data.values()[i] - grower.mean()));
            sizes.values()[i] = grower.foreground();
            if (grower.total() > SLOW_REGION) {
              Progress.checkCancelled();
            }
          }
        };
    int band = Math.max(1, PIXELS_PER_REPORT / data.width());
    for (int top = 0; top < data.height(); top += band) {
      int first = top;
      Parallel.forEach(
          Math.min(band, data.height() - top),
          regions::copy,
          (grower, row) -> filterRow.accept(grower, first + row));
      Progress.report((double) (top + band) / data.height());
    }
    return Restoration.of(result).withMap(REGION_SIZE, sizes);
  }
}
