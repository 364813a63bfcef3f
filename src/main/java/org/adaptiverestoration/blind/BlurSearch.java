package org.adaptiverestoration.blind;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import org.adaptiverestoration.fft.Fft;
import org.adaptiverestoration.image.Parallel;
import org.adaptiverestoration.psf.BlurModel;

/**
 * Finds the best blur of each kind for a periodogram. The zeros of a pillbox or a motion give the
 * likelihood many optima, so many starts are ranked roughly and the best few are refined.
 */
final class BlurSearch {
  private static final double RADIUS_STEP = 1.05;
  private static final double[] DEVIATIONS = {0.5, 1, 1.5, 2.2, 3.3, 5, 8};
  private static final double[] FIRST_ZEROS = {2.5, 4, 6.5, 10, 16};
  private static final double[] LENGTHS = {3, 5, 8, 13, 21};
  private static final int DIRECTIONS = 8;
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

  WhittleFit airy() {
    return best(
        Arrays.stream(FIRST_ZEROS)
            .filter(size -> size <= shortSide() / 8.0)
            .mapToObj(size -> new BlurModel(BlurModel.Kind.AIRY, size, 0))
            .collect(Collectors.toList()));
  }

  /**
   * The best blur of the kind and angle of {@code blur}, from starts of some multiples of its size.
   */
  WhittleFit near(BlurModel blur, double... multiples) {
    return best(
        Arrays.stream(multiples)
            .map(multiple -> Math.max(WhittleFit.leastSize(blur.kind()), multiple * blur.size()))
            .mapToObj(size -> new BlurModel(blur.kind(), size, blur.angle()))
            .collect(Collectors.toList()),
        1);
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
    List<BlurModel> pits = Cepstrum.of(cells, smooth).pits();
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

  private WhittleFit best(List<BlurModel> starts) {
    return best(starts, REFINED);
  }

  private WhittleFit best(List<BlurModel> starts, int refined) {
    WhittleFit[] fits = new WhittleFit[starts.size()];
    Parallel.forEach(
        fits.length,
        () -> Fft.of(cells.block),
        (fft, i) -> fits[i] = WhittleFit.start(cells, starts.get(i), fft).roughly());
    Arrays.sort(fits, Comparator.comparingDouble(WhittleFit::cost));
    Parallel.forEach(
        Math.min(refined, fits.length),
        () -> Fft.of(cells.block),
        (fft, i) -> fits[i] = fits[i].refined(fft));
    return Collections.min(Arrays.asList(fits), Comparator.comparingDouble(WhittleFit::cost));
  }
}
