package org.adaptiverestoration.psf;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import org.adaptiverestoration.image.Borders;
import org.adaptiverestoration.image.Box;
import org.adaptiverestoration.image.LocalStatistics;
import org.adaptiverestoration.image.Parallel;
import org.adaptiverestoration.image.Progress;
import org.adaptiverestoration.image.Shape;
import org.adaptiverestoration.image.Statistics;
import org.adaptiverestoration.image.Volume;

/** Finds the spots in a field of beads, and tells them from noise, hot pixels and side lobes. */
final class BeadFinder {
  private static final double SMOOTHING = 1;
  private static final int BLOCK = 64;
  private static final int MOST_BLOCK_SAMPLES = 1 << 13;
  private static final double SIGNIFICANT = 8;
  private static final double FAINTEST_SHARE = 0.02;
  private static final int MOST_PEAKS = 4000;
  private static final int PEAKS_FOR_WIDTH = 15;

  private final Volume image;
  private final Volume smooth;
  private final List<Bead> peaks = new ArrayList<>();
  private final double[] usualWidth = {1, 1, 1};

  /** Searches {@code image}, whose pixels are finite. */
  BeadFinder(Volume image) {
    this.image = image;
    this.smooth = LocalStatistics.gaussian(image, SMOOTHING);
    int columns = Math.max(1, image.width() / BLOCK);
    int rows = Math.max(1, image.height() / BLOCK);
    List<List<Bead>> inBlock = new ArrayList<>(Collections.nCopies(columns * rows, null));
    Parallel.forEach(
        inBlock.size(),
        i -> {
          int x = i % columns * BLOCK;
          int y = i / columns * BLOCK;
          int width = i % columns == columns - 1 ? image.width() - x : BLOCK;
          int height = i / columns == rows - 1 ? image.height() - y : BLOCK;
          inBlock.set(i, peaksIn(new Box(x, y, 0, new Shape(width, height, image.depth()))));
        });
    inBlock.forEach(peaks::addAll);
    peaks.sort(Comparator.comparingDouble(peak -> -peak.height));
    if (!peaks.isEmpty()) {
      double faintest = FAINTEST_SHARE * peaks.get(0).height;
      peaks.subList(Math.min(MOST_PEAKS, peaks.size()), peaks.size()).clear();
      peaks.removeIf(peak -> peak.height < faintest);
      peaks.forEach(this::measureWidths);
      keepSeparateSpots();
    }
  }

  /** The spots, brightest first. */
  List<Bead> spots() {
    return peaks;
  }

  /** A first guess at the beads' full width at half maximum on each axis. */
  double[] usualWidth() {
    return usualWidth;
  }

  /** Each block has its own background and noise, since fields are unevenly lit. */
  private List<Bead> peaksIn(Box block) {
    float[] values = smooth.crop(block).values();
    float[] samples = new float[Math.min(values.length, MOST_BLOCK_SAMPLES)];
    SplittableRandom random = new SplittableRandom(1);
    for (int i = 0; i < samples.length; i++) {
      samples[i] = values[samples.length == values.length ? i : random.nextInt(values.length)];
    }
    double background = Statistics.median(samples, samples.length);
    // Beads only add light, so the darker half shows the noise alone.
    double noise = background - Statistics.select(samples, samples.length, samples.length / 6);
    List<Bead> found = new ArrayList<>();
    for (int i = 0; i < values.length; i++) {
      double height = values[i] - background;
      if (height > SIGNIFICANT * noise) {
        int x = block.start(0) + i % block.shape().width();
        int y = block.start(1) + i / block.shape().width() % block.shape().height();
        int z = i / block.shape().stride(2);
        if (isPeak(x, y, z) && !isHotPixel(x, y, z, background)) {
          found.add(new Bead(x, y, z, height, background));
        }
      }
    }
    return found;
  }

  private boolean isPeak(int x, int y, int z) {
    for (int n = 0; n < 27; n++) {
      if (at(smooth, x + n % 3 - 1, y + n / 3 % 3 - 1, z + n / 9 - 1) > smooth.get(x, y, z)) {
        return false;
      }
    }
    return true;
  }

  private boolean isHotPixel(int x, int y, int z, double background) {
    double around =
        at(image, x - 1, y, z)
            + at(image, x + 1, y, z)
            + at(image, x, y - 1, z)
            + at(image, x, y + 1, z);
    return around / 4 - background < 0.05 * (image.get(x, y, z) - background);
  }

  private static double at(Volume volume, int x, int y, int z) {
    return volume.get(
        Borders.clamp(x, volume.width()),
        Borders.clamp(y, volume.height()),
        Borders.clamp(z, volume.depth()));
  }

  private void measureWidths(Bead peak) {
    for (int axis = 0; axis < 3; axis++) {
      double width = halfWidth(peak, axis, -1) + halfWidth(peak, axis, 1);
      double added = Bead.FWHM_PER_DEVIATION * SMOOTHING;
      peak.fwhm[axis] = Math.sqrt(Math.max(1, width * width - added * added));
    }
  }

  private double halfWidth(Bead peak, int axis, int direction) {
    int index = smooth.shape().index(peak.voxel(0), peak.voxel(1), peak.voxel(2));
    int room = direction < 0 ? peak.voxel(axis) : smooth.shape().size(axis) - 1 - peak.voxel(axis);
    double half = peak.background + peak.height / 2;
    for (int step = 0; step < room; step++) {
      float inner = smooth.values()[index];
      index += direction * smooth.shape().stride(axis);
      if (smooth.values()[index] <= half) {
        return step + (inner - half) / (inner - smooth.values()[index]);
      }
    }
    return room;
  }

  /** The brightest peaks may be clumps, so the width is taken again once their lobes are gone. */
  private void keepSeparateSpots() {
    List<Bead> all = new ArrayList<>(peaks);
    peaks.removeIf(peak -> peak.height < 0.3 * all.get(0).height);
    for (int round = 0; round < 2; round++) {
      List<Bead> brightest = peaks.subList(0, Math.min(peaks.size(), PEAKS_FOR_WIDTH << 2 * round));
      Arrays.setAll(usualWidth, axis -> BeadAverage.median(brightest, peak -> peak.fwhm[axis]));
      peaks.clear();
      for (Bead peak : all) {
        Progress.checkCancelled();
        if (peaks.stream().noneMatch(brighter -> belongsTo(peak, brighter))) {
          peaks.add(peak);
        }
      }
    }
  }

  /** Whether {@code peak} is on the top, an axial lobe or a ring of a brighter spot. */
  private boolean belongsTo(Bead peak, Bead brighter) {
    double across = peak.lateralDistance(brighter, usualWidth);
    double along = peak.axialDistance(brighter, usualWidth);
    double share = peak.height / brighter.height;
    return across < 0.75 && (along < 0.75 || share < 0.6) || across < 3 + 2 * along && share < 0.08;
  }
}
