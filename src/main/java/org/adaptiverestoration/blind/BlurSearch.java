package org.adaptiverestoration.blind;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.adaptiverestoration.fft.Fft;
import org.adaptiverestoration.image.Borders;
import org.adaptiverestoration.image.Boundary;
import org.adaptiverestoration.image.Box;
import org.adaptiverestoration.image.Parallel;
import org.adaptiverestoration.image.Shape;
import org.adaptiverestoration.image.Volume;
import org.adaptiverestoration.psf.BlurModel;

/**
 * Finds the best blur of each kind for a periodogram. The zeros of a pillbox or a motion give the
 * likelihood many optima, so many starts are ranked roughly and the best few are refined.
 */
final class BlurSearch {
  private static final double RADIUS_STEP = 1.05;
  private static final double[] DEVIATIONS = {0.5, 1, 1.5, 2.2, 3.3, 5, 8};
  private static final double[] LENGTHS = {3, 5, 8, 13, 21};
  private static final int DIRECTIONS = 8;
  private static final int CEPSTRAL_PITS = 8;
  private static final int REFINED = 2;

  private final SpectrumCells cells;

  BlurSearch(SpectrumCells cells) {
    this.cells = cells;
  }

  WhittleFit gaussian() {
    return best(
        Arrays.stream(DEVIATIONS)
            .filter(size -> size <= cells.block.longestSide() / 16.0)
            .mapToObj(size -> new BlurModel(BlurModel.Kind.GAUSSIAN, size, 0))
            .collect(Collectors.toList()));
  }

  WhittleFit pillbox() {
    List<BlurModel> starts = new ArrayList<>();
    for (double radius = WhittleFit.LEAST_RADIUS;
        radius <= shortSide() / 8.0;
        radius *= RADIUS_STEP) {
      starts.add(new BlurModel(BlurModel.Kind.PILLBOX, radius, 0));
    }
    return best(starts);
  }

  /** {@code smooth} is a fit without zeros, against which those of a motion stand out. */
  WhittleFit motion(WhittleFit smooth) {
    List<BlurModel> pits = cepstralPits(cells.cepstrum(smooth));
    // A long motion that is missed by a little ranks badly, so the deepest pits skip the ranking.
    int deepest = Math.min(REFINED, pits.size());
    List<BlurModel> starts = new ArrayList<>(pits.subList(deepest, pits.size()));
    for (double length : LENGTHS) {
      for (int i = 0; i < DIRECTIONS && length < shortSide() / 3.0; i++) {
        starts.add(new BlurModel(BlurModel.Kind.MOTION, length, 180.0 * i / DIRECTIONS));
      }
    }
    WhittleFit ranked = best(starts);
    WhittleFit pit = deepest == 0 ? ranked : best(pits.subList(0, deepest));
    return pit.cost() < ranked.cost() ? pit : ranked;
  }

  private int shortSide() {
    return Math.min(cells.block.width(), cells.block.height());
  }

  private List<BlurModel> cepstralPits(Volume cepstrum) {
    int reach = shortSide() * 3 / 8;
    Volume around =
        Borders.extend(
            cepstrum, Box.of(new Shape(1, 1)).grown(reach + 1, reach + 1, 0), Boundary.PERIODIC);
    List<double[]> pits = new ArrayList<>();
    for (int y = 0; y <= reach; y++) {
      for (int x = y == 0 ? 0 : -reach; x <= reach; x++) {
        double length = Math.hypot(x, y);
        if (length > WhittleFit.LEAST_LENGTH
            && length <= reach
            && isPit(around, reach + 1 + x, reach + 1 + y)) {
          // The scene's own structure fills the cepstrum near its origin.
          double depth = around.get(reach + 1 + x, reach + 1 + y, 0) * Math.sqrt(length);
          pits.add(new double[] {depth, length, Math.toDegrees(Math.atan2(-y, x))});
        }
      }
    }
    return pits.stream()
        .sorted(Comparator.comparingDouble(pit -> pit[0]))
        .limit(CEPSTRAL_PITS)
        .map(pit -> new BlurModel(BlurModel.Kind.MOTION, pit[1], pit[2]))
        .collect(Collectors.toList());
  }

  private static boolean isPit(Volume values, int x, int y) {
    return IntStream.range(0, 9)
        .allMatch(n -> values.get(x + n % 3 - 1, y + n / 3 - 1, 0) >= values.get(x, y, 0));
  }

  private WhittleFit best(List<BlurModel> starts) {
    WhittleFit[] fits = new WhittleFit[starts.size()];
    Parallel.forEach(
        fits.length,
        () -> Fft.of(cells.block),
        (fft, i) -> fits[i] = WhittleFit.start(cells, starts.get(i), fft).roughly());
    Arrays.sort(fits, Comparator.comparingDouble(WhittleFit::cost));
    Parallel.forEach(
        Math.min(REFINED, fits.length),
        () -> Fft.of(cells.block),
        (fft, i) -> fits[i] = fits[i].refined(fft));
    return Collections.min(Arrays.asList(fits), Comparator.comparingDouble(WhittleFit::cost));
  }
}
