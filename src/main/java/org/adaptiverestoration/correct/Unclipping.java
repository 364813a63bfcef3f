package org.adaptiverestoration.correct;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.adaptiverestoration.image.Box;
import org.adaptiverestoration.image.Parallel;
import org.adaptiverestoration.image.Sample;
import org.adaptiverestoration.image.Shape;
import org.adaptiverestoration.image.Statistics;
import org.adaptiverestoration.image.Volume;
import org.adaptiverestoration.noise.NoiseEstimate;
import org.adaptiverestoration.psf.Psf;

/**
 * Estimates what saturated pixels would have read. Clipping leaves a kink that no blurred image can
 * have, and deblurring makes a bright ring of it. Each slice is continued by itself, under the
 * PSF's plane in focus, which is the sharpest that a slice can be.
 */
final class Unclipping {
  /** Saturated pixels in touching squares of this side are solved for together. */
  private static final int SQUARE = 16;

  /**
   * The range of {@link LikelyData}'s contrast. Beyond 1000 the rim's noise and a slightly wrong
   * PSF were carried into the middle of simulated cells.
   */
  private static final double LEAST_CONTRAST = 10;

  private static final double MOST_CONTRAST = 1000;

  private final Corrected data;
  private final LikelyData likely;

  private Unclipping(Corrected data, LikelyData likely) {
    this.data = data;
    this.likely = likely;
  }

  /** {@code data} with an estimate, at or above the ceiling, in each saturated pixel. */
  static Corrected unclipped(Corrected data, Psf psf, Sample sample, NoiseEstimate noise) {
    Psf inFocus = psf.inFocusPlane();
    Statistics weights = Statistics.of(inFocus.weights());
    double noiseVariance = Math.max(noise.varianceAt(data.ceiling(0, 0)), Double.MIN_NORMAL);
    // A scene of contrast c has squared steps of c * sum(h^2) noise variances after the blur.
    double contrast =
        squaredSteps(noise.spikes().masked(sample.typical()))
            / (noiseVariance * weights.meanSquare() * weights.count());
    double limited = Math.max(LEAST_CONTRAST, Math.min(MOST_CONTRAST, contrast));
    return data.readBy(new Unclipping(data, new LikelyData(inFocus, limited))::read);
  }

  /** The mean squared gradient, taken along rows. */
  private static double squaredSteps(Volume volume) {
    Volume steps =
        Volume.generate(
            volume.shape(),
            (x, y, z) -> x == 0 ? Double.NaN : volume.get(x, y, z) - volume.get(x - 1, y, z));
    return 2 * Statistics.of(steps).meanSquare();
  }

  private Volume read(int frame, Box box) {
    Volume pixels = data.read(frame, box);
    for (int z = 0; z < pixels.depth(); z++) {
      pixels.paste(unclipped(pixels.plane(z), data.ceiling(frame, box.start(2) + z)), 0, 0, z);
    }
    return pixels;
  }

  private Volume unclipped(Volume plane, double ceiling) {
    Volume result = plane.copy();
    List<List<Box>> groups = saturatedGroups(plane, ceiling);
    Parallel.forEach(
        groups.size(),
        group -> {
          List<Box> squares = groups.get(group);
          Box window =
              squares.stream()
                  .reduce(Box::union)
                  .get()
                  .grown(likely.reach(0), likely.reach(1), 0)
                  .intersection(Box.of(plane.shape()));
          Volume solved = likely.above(ceiling, plane.crop(window));
          for (Box square : squares) {
            result.paste(
                solved.crop(square.relativeTo(window)), square.start(0), square.start(1), 0);
          }
        });
    return result;
  }

  /** The squares that hold saturated pixels, in groups that touch. */
  private static List<List<Box>> saturatedGroups(Volume plane, double ceiling) {
    Shape grid = new Shape((plane.width() - 1) / SQUARE + 1, (plane.height() - 1) / SQUARE + 1);
    boolean[] open = new boolean[grid.voxels()];
    for (int i = 0; i < plane.values().length; i++) {
      if (plane.values()[i] >= ceiling) {
        open[grid.index(i % plane.width() / SQUARE, i / plane.width() / SQUARE, 0)] = true;
      }
    }
    List<List<Box>> groups = new ArrayList<>();
    for (int first = 0; first < open.length; first++) {
      if (open[first]) {
        groups.add(takeGroup(open, grid, first, Box.of(plane.shape())));
      }
    }
    return groups;
  }

  private static List<Box> takeGroup(boolean[] open, Shape grid, int first, Box plane) {
    List<Box> squares = new ArrayList<>();
    Deque<Integer> waiting = new ArrayDeque<>();
    open[first] = false;
    for (Integer next = first; next != null; next = waiting.poll()) {
      int column = next % grid.width();
      int row = next / grid.width();
      squares.add(
          new Box(column * SQUARE, row * SQUARE, 0, new Shape(SQUARE, SQUARE)).intersection(plane));
      for (int y = Math.max(0, row - 1); y <= Math.min(grid.height() - 1, row + 1); y++) {
        for (int x = Math.max(0, column - 1); x <= Math.min(grid.width() - 1, column + 1); x++) {
          if (open[grid.index(x, y, 0)]) {
            open[grid.index(x, y, 0)] = false;
            waiting.add(grid.index(x, y, 0));
          }
        }
      }
    }
    return squares;
  }
}
