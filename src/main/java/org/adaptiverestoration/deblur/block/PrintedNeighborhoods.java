package org.adaptiverestoration.deblur.block;

import java.util.IntSummaryStatistics;
import java.util.OptionalInt;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.adaptiverestoration.deblur.solve.GridModel;
import org.adaptiverestoration.deblur.solve.ImageModel;
import org.adaptiverestoration.fft.Spectrum;
import org.adaptiverestoration.image.Box;
import org.adaptiverestoration.image.Parallel;
import org.adaptiverestoration.image.Progress;
import org.adaptiverestoration.image.Restoration;
import org.adaptiverestoration.image.Shape;
import org.adaptiverestoration.image.Volume;
import org.adaptiverestoration.region.NeighborhoodSubtraction;
import org.adaptiverestoration.region.RegionGrower;
import org.adaptiverestoration.spectrum.BlockWindow;

/**
 * Rabie's section 6.2 as printed: a region grows from each pixel that no earlier region holds, and
 * is filtered on its own by eq. 6.15. Regions stay within cells of the size of the thesis's images,
 * because each one costs transforms of the whole cell.
 */
public final class PrintedNeighborhoods {
  private static final int CELL = 128;

  /** The equation divides by H, which needs a floor to give a finite result. */
  private static final double LEAST_TRANSFER_POWER = 1e-6;

  private final Volume data;
  private final ImageModel model;
  private final Volume result;
  private final Volume sizes;

  public PrintedNeighborhoods(Volume data, ImageModel model) {
    this.data = data;
    this.model = model;
    this.result = new Volume(data.shape());
    this.sizes = new Volume(data.shape());
  }

  public Restoration restore(double tolerance, OptionalInt regionSize) {
    Shape cell = Shape.of(axis -> Math.min(CELL, data.shape().size(axis)));
    int across = (data.width() - 1) / CELL + 1;
    Parallel.forEach(
        across * ((data.height() - 1) / CELL + 1),
        () -> new PrintedSection(model, cell, BlockWindow.Profile.HAMMING),
        (section, index) -> {
          Box place =
              new Box(index % across * CELL, index / across * CELL, 0, cell)
                  .intersection(Box.of(data.shape()));
          Volume part = data.crop(place);
          RegionGrower grower =
              new RegionGrower(
                  part, Math.min(regionSize.orElse(CELL * CELL), part.values().length));
          for (int i = 0; i < part.values().length; i++) {
            int x = i % part.width();
            int y = i / part.width();
            if (sizes.get(place.start(0) + x, place.start(1) + y, 0) == 0) {
              Progress.checkCancelled();
              grower.grow(x, y, tolerance);
              restoreRegion(grower, place, section);
            }
          }
        });
    return Restoration.of(result).withMap(NeighborhoodSubtraction.REGION_SIZE, sizes);
  }

  private void restoreRegion(RegionGrower region, Box cell, PrintedSection section) {
    int count = region.foreground();
    IntSummaryStatistics xs = IntStream.range(0, count).map(region::x).summaryStatistics();
    IntSummaryStatistics ys = IntStream.range(0, count).map(region::y).summaryStatistics();
    Volume part =
        Volume.constant(
            new Shape(xs.getMax() - xs.getMin() + 1, ys.getMax() - ys.getMin() + 1), Double.NaN);
    for (int i = 0; i < count; i++) {
      float value = data.get(cell.start(0) + region.x(i), cell.start(1) + region.y(i), 0);
      part.set(region.x(i) - xs.getMin(), region.y(i) - ys.getMin(), 0, value);
    }
    Volume restored = section.filter(part, this::subtractNoiseAndDivide);
    for (int i = 0; i < count; i++) {
      int x = cell.start(0) + region.x(i);
      int y = cell.start(1) + region.y(i);
      result.set(x, y, 0, restored.get(region.x(i) - xs.getMin(), region.y(i) - ys.getMin(), 0));
      sizes.set(x, y, 0, count);
    }
  }

  /** Eq. 6.15, with 1 - A kept from going negative. */
  private void subtractNoiseAndDivide(
      Spectrum spectrum, GridModel grid, IntToDoubleFunction power) {
    Spectrum transfer = grid.transfer();
    double noise = model.settings().strength();
    for (int bin = 1; bin < grid.fft().bins(); bin++) {
      double measured = power.applyAsDouble(bin);
      boolean usable = measured > noise && grid.transferPower(bin) > LEAST_TRANSFER_POWER;
      double factor = usable ? (1 - Math.sqrt(noise / measured)) / grid.transferPower(bin) : 0;
      double re = factor * spectrum.re()[bin];
      double im = factor * spectrum.im()[bin];
      spectrum.re()[bin] = (float) (re * transfer.re()[bin] + im * transfer.im()[bin]);
      spectrum.im()[bin] = (float) (im * transfer.re()[bin] - re * transfer.im()[bin]);
    }
  }
}
