package org.adaptiverestoration.deblur.block;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.adaptiverestoration.deblur.solve.Gain;
import org.adaptiverestoration.deblur.solve.GridModel;
import org.adaptiverestoration.deblur.solve.ImageModel;
import org.adaptiverestoration.spectrum.BlockSpectra;
import org.adaptiverestoration.spectrum.BlockTransform;
import org.adaptiverestoration.spectrum.BlockWindow;
import org.adaptiverestoration.spectrum.Frequencies;

/**
 * Neyt's section IV as printed. Filters made for a signal-to-noise ratio of 30 dB (eq. 19) give the
 * coefficients. The sine terms of the lowest ones estimate the scene's variance in each direction
 * (eq. 25), and a higher one is kept where that makes its error less than its loss (eq. 22).
 */
public final class PrintedDirections {
  /** The noise's variance over the scene's: -30 dB. */
  private static final double DESIGN_RATIO = 1e-3;

  private static final double LOWEST_RADIUS = 1.5;

  private final BlockWindow window;
  private final double ratio;

  /** For each direction, its lowest coefficients and its higher ones. */
  private final int[][] lowest;

  private final int[][] higher;
  private final float[] sineNoise;
  private final float[] sineSignal;
  private final float[] threshold;

  public PrintedDirections(ImageModel model, BlockWindow window, int directions) {
    this.window = window;
    this.ratio = DESIGN_RATIO * model.settings().strength();
    GridModel trial = model.onTrialGrid();
    Frequencies frequencies = trial.frequencies();
    Gain gain = gain();
    float[] noise = frequencies.map(bin -> trial.noisePower(gain, bin));
    this.sineNoise = window.sineVariances(frequencies, noise);
    this.sineSignal =
        window.sineVariances(
            frequencies,
            frequencies.map(bin -> noise[bin] / trial.noise(bin) * trial.transferPower(bin)));
    float[] noiseGain = window.variances(frequencies, noise);
    float[] signalGain =
        window.variances(
            frequencies, frequencies.map(bin -> gain.at(trial, bin) * trial.transferPower(bin)));
    this.threshold = new float[noiseGain.length];
    for (int c = 1; c < threshold.length; c++) {
      threshold[c] = (float) (noiseGain[c] / (signalGain[c] + ratio * noiseGain[c]));
    }
    this.lowest = new int[directions][];
    this.higher = new int[directions][];
    for (int d = 0; d < directions; d++) {
      int direction = d;
      IntPredicate here = c -> DirectionalShrinker.direction(window, c, directions) == direction;
      // The lowest coefficients have only four directions; a group with none borrows the nearest.
      long nearest = Math.round(4.0 * d / directions) % 4;
      IntPredicate near = c -> DirectionalShrinker.direction(window, c, 4) == nearest;
      lowest[d] = coefficients(true).filter(directions > 4 ? near : here).toArray();
      higher[d] = coefficients(false).filter(here).toArray();
    }
  }

  private IntStream coefficients(boolean low) {
    return IntStream.range(1, window.coefficients())
        .filter(c -> Math.hypot(window.kx(c), window.ky(c)) <= LOWEST_RADIUS == low);
  }

  /** Eq. 19 with unlimited support: one filter for the frame, followed by the transform. */
  public Gain gain() {
    return (grid, bin) -> 1 / Math.max(GridModel.NO_TRANSFER, grid.transferPower(bin) + ratio);
  }

  public BlockTransform.Shrinker shrinker() {
    float[] variance = new float[BlockTransform.LANES];
    float[] keep = new float[BlockTransform.LANES];
    return (blocks, firstColumn, row) -> {
      for (int d = 0; d < lowest.length; d++) {
        estimate(blocks[0], lowest[d], variance);
        for (int c : higher[d]) {
          for (int lane = 0; lane < blocks[0].lanes(); lane++) {
            keep[lane] = variance[lane] > threshold[c] ? 1 : 0;
          }
          blocks[0].scale(c, keep);
        }
      }
    };
  }

  /** Eq. 25. */
  private void estimate(BlockSpectra spectra, int[] group, float[] variance) {
    double expected =
        Arrays.stream(group).mapToDouble(c -> window.multiplicity(c) * sineSignal[c]).sum();
    Arrays.fill(variance, 0);
    for (int c : group) {
      // The transform counts positions from a block's corner, and the sines from its centre.
      double turn = Math.PI * (window.kx(c) + window.ky(c)) * (window.size() - 1) / window.size();
      double cos = Math.cos(turn);
      double sin = Math.sin(turn);
      for (int lane = 0; lane < spectra.lanes(); lane++) {
        double sine = spectra.re(c)[lane] * sin + spectra.im(c)[lane] * cos;
        variance[lane] +=
            (float) (window.multiplicity(c) * (sine * sine - sineNoise[c]) / expected);
      }
    }
  }
}
