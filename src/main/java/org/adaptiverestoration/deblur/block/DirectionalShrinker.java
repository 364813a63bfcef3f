package org.adaptiverestoration.deblur.block;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.adaptiverestoration.spectrum.BlockSpectra;
import org.adaptiverestoration.spectrum.BlockTransform;
import org.adaptiverestoration.spectrum.BlockWindow;

/**
 * Neyt's adaptive step, refined: the scene's strength is estimated in each block for each group of
 * coefficients of one direction and band (eq. 25), and each coefficient gets its Wiener gain.
 */
final class DirectionalShrinker implements BlockTransform.Shrinker {
  /** Where the three bands meet, in cycles a pixel. */
  private static final double[] BAND_EDGES = {2.5 / 16, 4.5 / 16};

  private final BlockWindow window;
  private final float[] noise;
  private final float[] signal;
  private final boolean uneven;
  private final List<int[]> groups = new ArrayList<>();
  private final float[] strength = new float[BlockTransform.LANES];
  private final float[] work = new float[BlockTransform.LANES];

  /** {@code noise} and {@code signal} are the variances that the model gives each coefficient. */
  DirectionalShrinker(
      BlockWindow window, int directions, float[] noise, float[] signal, boolean uneven) {
    this.window = window;
    this.noise = noise;
    this.signal = signal;
    this.uneven = uneven;
    for (int group = 0; group < directions * (BAND_EDGES.length + 1); group++) {
      int wanted = group;
      groups.add(
          IntStream.range(1, window.coefficients())
              .filter(c -> band(c) * directions + direction(window, c, directions) == wanted)
              .filter(c -> noise[c] > 0 && signal[c] > 0)
              .toArray());
    }
  }

  private int band(int coefficient) {
    double radius = Math.hypot(window.kx(coefficient), window.ky(coefficient)) / window.size();
    return radius < BAND_EDGES[0] ? 0 : radius < BAND_EDGES[1] ? 1 : 2;
  }

  /** The nearest of {@code count} directions, modulo 180 degrees, to a coefficient's wave. */
  static int direction(BlockWindow window, int coefficient, int count) {
    double angle = Math.atan2(window.ky(coefficient), window.kx(coefficient));
    return (int) Math.round(angle / Math.PI * count) % count;
  }

  /** The inputs are the data and, for uneven noise, its local variance as a factor. */
  @Override
  public void shrink(BlockSpectra[] blocks, int firstColumn, int row) {
    BlockSpectra spectra = blocks[0];
    int lanes = spectra.lanes();
    for (int[] group : groups) {
      Arrays.fill(strength, 0);
      double expected = 0;
      double bias = 0;
      for (int c : group) {
        expected += weight(c) * signal[c];
        bias += weight(c) * noise[c];
      }
      for (int c : group) {
        spectra.power(c, work);
        addScaled(work, (float) (weight(c) / expected), strength, lanes);
      }
      if (uneven) {
        divide(strength, blocks[1].mean(), lanes);
      }
      subtract(strength, (float) (bias / expected), lanes);
      for (int c : group) {
        wienerGain(strength, Math.max(Float.MIN_NORMAL, noise[c] / signal[c]), work, lanes);
        spectra.scale(c, work);
      }
    }
  }

  /** The weight that makes the estimate of the strength most precise. */
  private double weight(int c) {
    double total = (double) signal[c] + noise[c];
    return window.multiplicity(c) * signal[c] / (total * total);
  }

  private static void addScaled(float[] from, float factor, float[] to, int lanes) {
    for (int lane = 0; lane < lanes; lane++) {
      to[lane] += factor * from[lane];
    }
  }

  static void divide(float[] values, float[] by, int lanes) {
    for (int lane = 0; lane < lanes; lane++) {
      values[lane] /= by[lane];
    }
  }

  private static void subtract(float[] values, float amount, int lanes) {
    for (int lane = 0; lane < lanes; lane++) {
      values[lane] = Math.max(0, values[lane] - amount);
    }
  }

  static void wienerGain(float[] signal, float noise, float[] gain, int lanes) {
    for (int lane = 0; lane < lanes; lane++) {
      gain[lane] = signal[lane] / (signal[lane] + noise);
    }
  }
}
