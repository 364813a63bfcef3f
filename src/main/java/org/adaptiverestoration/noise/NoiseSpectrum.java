package org.adaptiverestoration.noise;

import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import org.adaptiverestoration.fft.Fft;
import org.adaptiverestoration.image.Findings;
import org.adaptiverestoration.image.Shape;
import org.adaptiverestoration.psf.Psf;
import org.adaptiverestoration.spectrum.Frequencies;
import org.adaptiverestoration.spectrum.SpectrumModel;

/**
 * How the noise's power is spread over the frequencies of a plane, with a mean of 1. Slices and
 * frames are taken to be independent.
 */
public final class NoiseSpectrum implements SpectrumModel {
  /**
   * The frequencies on each side of a table, which runs row by row from 0 to 0.5 cycles a pixel.
   */
  static final int NODES = 33;

  /** The side of the Fourier grid that has those frequencies. */
  static final int GRID = 2 * (NODES - 1);

  /** The noise of independent pixels. */
  public static final NoiseSpectrum WHITE = new NoiseSpectrum(table((fx, fy) -> 1));

  /**
   * Filters are never told of less than this share of the peak. What little the data hold where
   * interpolation removed the noise is rounding and aliasing, and must not be trusted.
   */
  private static final double LEAST_SHARE = 0.03;

  /** Under this share of its peak, a fitted spectrum is too uncertain to measure the level by. */
  private static final double STRONG_SHARE = 0.1;

  private final double[] measured;
  private final double[] floored;
  private final double peak;

  /** The spectrum in proportion to a table. */
  NoiseSpectrum(double[] table) {
    double mean = mean(table);
    measured = Arrays.stream(table).map(power -> power / mean).toArray();
    peak = Arrays.stream(measured).max().orElse(1);
    floored = Arrays.stream(measured).map(power -> Math.hypot(power, LEAST_SHARE * peak)).toArray();
  }

  static double[] table(DoubleBinaryOperator ofFrequencies) {
    double[] table = new double[NODES * NODES];
    Arrays.setAll(
        table, i -> ofFrequencies.applyAsDouble(frequency(i % NODES), frequency(i / NODES)));
    return table;
  }

  /** The table of |H|^2 in the plane of focus, as a mean over the signs of the frequencies. */
  static double[] transferOf(Psf psf) {
    Fft fft = Fft.of(new Shape(GRID, GRID));
    float[] power = psf.inFocusPlane().transfer(fft).power();
    double[] table = new double[NODES * NODES];
    fft.forEachBin(
        (bin, kx, ky, kz) -> {
          int x = Math.abs(kx);
          int y = Math.abs(ky);
          double bins = share(x) * share(y) * GRID * GRID;
          table[y * NODES + x] += fft.multiplicity(kx, ky, kz) * power[bin] / bins;
        });
    return table;
  }

  static double frequency(int node) {
    return (double) node / GRID;
  }

  /** The share of all frequencies along an axis that a node stands for. */
  static double share(int node) {
    return (node == 0 || node == NODES - 1 ? 1.0 : 2.0) / GRID;
  }

  static double mean(double[] table) {
    double sum = 0;
    for (int i = 0; i < table.length; i++) {
      sum += share(i % NODES) * share(i / NODES) * table[i];
    }
    return sum;
  }

  private double meanWeightedBy(double[] weights) {
    double[] products = new double[weights.length];
    Arrays.setAll(products, i -> weights[i] * measured[i]);
    return mean(products);
  }

  public boolean isWhite() {
    return this == WHITE;
  }

  /** The power at a frequency from -0.5 to 0.5 cycles a pixel; at least 3% of the greatest. */
  public double power(double fx, double fy) {
    if (isWhite()) {
      return 1;
    }
    double x = Math.abs(fx) * GRID;
    double y = Math.abs(fy) * GRID;
    int column = Math.min(NODES - 2, (int) x);
    int row = Math.min(NODES - 2, (int) y);
    double above = between(row * NODES + column, x - column);
    return above + (y - row) * (between((row + 1) * NODES + column, x - column) - above);
  }

  private double between(int node, double fraction) {
    return floored[node] + fraction * (floored[node + 1] - floored[node]);
  }

  @Override
  public double power(Frequencies frequencies, int bin) {
    return isWhite() ? 1 : power(frequencies.along(0, bin), frequencies.along(1, bin));
  }

  /** Whether the level of the noise can be measured where the spectrum has this {@code power}. */
  boolean isStrong(double power) {
    return power > STRONG_SHARE * peak;
  }

  double least() {
    return Arrays.stream(measured).min().orElse(1);
  }

  /** The same as a weight, which falls from 1 towards 0 without a step. */
  double trust(double power) {
    return Math.min(1, Math.pow(power / (STRONG_SHARE * peak), 2));
  }

  double peak() {
    return peak;
  }

  /** The variance of each coefficient of a {@link CosineBlock}. */
  double[] inBlocks() {
    return CosineBlock.expected(measured);
  }

  /** The correlation between neighbours along x (axis 0) or y (axis 1). */
  public double correlation(int axis) {
    return isWhite()
        ? 0
        : meanWeightedBy(table((fx, fy) -> StrictMath.cos(2 * Math.PI * (axis == 0 ? fx : fy))));
  }

  /**
   * The mean power weighted by |H|^2. White noise of this many times the variance does as much harm
   * to what {@code psf} passes.
   */
  public double inPassBandOf(Psf psf) {
    if (isWhite()) {
      return 1;
    }
    double[] passed = transferOf(psf);
    return meanWeightedBy(passed) / mean(passed);
  }

  /**
   * Reports {@code noise_correlation}, that of the axis on which it is stronger, and unless the
   * noise is white that of each axis.
   */
  public Findings findings() {
    double x = correlation(0);
    double y = correlation(1);
    Findings findings = Findings.NONE.with("noise_correlation", Math.abs(x) < Math.abs(y) ? y : x);
    return isWhite()
        ? findings
        : findings.with("noise_correlation_x", x).with("noise_correlation_y", y);
  }
}
