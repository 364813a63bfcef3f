package org.adaptiverestoration.spectrum;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.adaptiverestoration.image.Progress;
import org.adaptiverestoration.image.Shape;

/**
 * Fits models of the sharp scene's spectrum S to a periodogram P of blurred, noisy data, by
 * Whittle's likelihood: the least sum of ln M + P / M, where M = |H|^2 S + noise. The fitted
 * spectra are in units of the noise variance.
 */
public final class SpectrumFit {
  /** Where the blur passes less power than this, errors in the PSF or the noise would mislead. */
  private static final double LEAST_TRANSFER = 0.01;

  /** The transfer of a microscope's 3-D PSF is that weak over most of its passband. */
  private static final double LEAST_TRANSFER_IN_VOLUMES = 1e-5;

  /**
   * Bins count only if, for a typical scene, most of their power is their own and not leaked in.
   */
  private static final double MOST_LEAKAGE = 1.5;

  private static final double LEAST_CORRELATION = 0.3;
  private static final double MOST_CORRELATION = 0.995;
  private static final double LEAST_SCALE = 1e-6;

  private static final int GOLDEN_STEPS = 10;
  private static final int NEWTON_STEPS = 40;
  private static final double GOLDEN = (Math.sqrt(5) - 1) / 2;

  /** Bins of nearly the same frequency and transfer, averaged, so that a fit is quick. */
  private static final class Cell {
    private final double[] curvature = new double[3];
    private double transfer;
    private double power;
    private double count;
  }

  private final Shape shape;
  private final List<Cell> cells;

  /** {@code transferPower} is |H|^2 for each of the periodogram's bins. */
  public SpectrumFit(
      Periodogram measured, IntToDoubleFunction transferPower, double noiseVariance) {
    this(measured, transferPower, noiseVariance, (frequencies, bin) -> 1);
  }

  /** For noise whose power is its variance times {@code colour}. */
  SpectrumFit(
      Periodogram measured,
      IntToDoubleFunction transferPower,
      double noiseVariance,
      SpectrumModel colour) {
    Frequencies frequencies = measured.frequencies();
    this.shape = frequencies.shape();
    boolean volume = shape.depth() > 1;
    double least = volume ? LEAST_TRANSFER_IN_VOLUMES : LEAST_TRANSFER;
    long[] bands = new long[shape.longestSide()];
    Arrays.setAll(bands, k -> Math.round((volume ? 3 : 5) * Math.log(k + 1)));
    double knee = Math.pow(Math.PI / shape.longestSide(), 2);
    float[] typical =
        frequencies.map(
            bin ->
                transferPower.applyAsDouble(bin)
                    * Math.pow(frequencies.laplacian(bin, 1) + knee, -1.5));
    float[] spread = measured.expectedOf(typical);
    Map<Long, Cell> grouped = new LinkedHashMap<>();
    for (int bin = 1; bin < frequencies.bins(); bin++) {
      double transfer = transferPower.applyAsDouble(bin);
      boolean clean = transfer > least && spread[bin] < MOST_LEAKAGE * typical[bin];
      if (clean || isFirstHarmonic(frequencies, bin) && transfer > least * least) {
        // Over the noise's own spectrum, data and model are those of white noise.
        double noise = colour.power(frequencies, bin);
        long key = Math.getExponent(transfer / noise) + 64;
        for (int axis = 0; axis < 3; axis++) {
          key = key << 8 | bands[Math.abs(frequencies.index(axis, bin))];
        }
        Cell cell = grouped.computeIfAbsent(key, unused -> new Cell());
        int count = frequencies.multiplicity(bin);
        cell.count += count;
        cell.transfer += count * transfer / noise;
        cell.power += count * measured.power(bin) / noiseVariance / noise;
        for (int axis = 0; axis < 3; axis++) {
          cell.curvature[axis] += count * frequencies.curvature(axis, bin);
        }
      }
    }
    this.cells = new ArrayList<>(grouped.values());
    for (Cell cell : cells) {
      cell.transfer /= cell.count;
      cell.power /= cell.count;
      Arrays.setAll(cell.curvature, axis -> cell.curvature[axis] / cell.count);
    }
  }

  private static boolean isFirstHarmonic(Frequencies frequencies, int bin) {
    return Math.abs(frequencies.index(0, bin))
            + Math.abs(frequencies.index(1, bin))
            + Math.abs(frequencies.index(2, bin))
        == 1;
  }

  /** The best {@link MarkovSpectrum} of an exponential correlation. */
  public MarkovSpectrum exponential() {
    return markov(MarkovSpectrum.EXPONENTIAL, MarkovSpectrum.EXPONENTIAL, OptionalDouble.empty());
  }

  /** The best {@link MarkovSpectrum} with an exponent in the given range. */
  public MarkovSpectrum markov(
      double leastExponent, double mostExponent, OptionalDouble correlation) {
    double[] low = {gap(correlation.orElse(MOST_CORRELATION)), leastExponent, 0};
    double[] high = {gap(correlation.orElse(LEAST_CORRELATION)), mostExponent, 0};
    if (shape.depth() > 1) {
      low[2] = Math.log(0.02);
      high[2] = Math.log(4);
    }
    Function<double[], double[]> form =
        at -> {
          double knee = MarkovSpectrum.knee(1 - Math.exp(at[0]));
          double depth = Math.exp(at[2]);
          return each(c -> Math.pow(c[0] + c[1] + depth * c[2] + knee, -at[1]));
        };
    double[] best = search(form, low, high);
    return new MarkovSpectrum(
        scale(form.apply(best)),
        correlation.orElse(1 - Math.exp(best[0])),
        best[1],
        Math.exp(best[2]));
  }

  /** The best {@link SeparableMarkovSpectrum}. */
  public SeparableMarkovSpectrum separableMarkov(OptionalDouble correlation) {
    Function<double[], double[]> form =
        at ->
            each(
                curvature -> {
                  double power = 1;
                  for (int axis = 0; axis < 3; axis++) {
                    double line =
                        SeparableMarkovSpectrum.line(1 - Math.exp(at[0]), curvature[axis]);
                    power *= shape.size(axis) > 1 ? line : 1;
                  }
                  return power;
                });
    double[] best =
        search(
            form,
            new double[] {gap(correlation.orElse(MOST_CORRELATION))},
            new double[] {gap(correlation.orElse(LEAST_CORRELATION))});
    return new SeparableMarkovSpectrum(
        scale(form.apply(best)), correlation.orElse(1 - Math.exp(best[0])));
  }

  /** The best factor for a spectrum whose form is given at the periodogram's bins. */
  public static double scaleOf(
      SpectrumModel form,
      Periodogram measured,
      IntToDoubleFunction transferPower,
      double noiseVariance) {
    Frequencies frequencies = measured.frequencies();
    int[] bins =
        IntStream.range(1, frequencies.bins())
            .filter(bin -> transferPower.applyAsDouble(bin) > LEAST_TRANSFER)
            .toArray();
    return scale(
        Arrays.stream(bins)
            .mapToDouble(bin -> transferPower.applyAsDouble(bin) * form.power(frequencies, bin))
            .toArray(),
        i -> measured.power(bins[i]) / noiseVariance,
        i -> frequencies.multiplicity(bins[i]));
  }

  private static double gap(double correlation) {
    return Math.log(1 - correlation);
  }

  /** The blurred form of a spectrum in each cell. */
  private double[] each(ToDoubleFunction<double[]> ofCurvatures) {
    return cells.stream()
        .mapToDouble(cell -> cell.transfer * ofCurvatures.applyAsDouble(cell.curvature))
        .toArray();
  }

  /** The scale is solved for at every point that is tried. */
  private double[] search(Function<double[], double[]> form, double[] low, double[] high) {
    double[] at = new double[low.length];
    settle(at, 0, low, high, () -> cost(form.apply(at)));
    return at;
  }

  /**
   * Moves the parameters from {@code first} on to their best values. The searches are nested,
   * because the parameters trade against each other along a narrow valley.
   */
  private static void settle(
      double[] at, int first, double[] low, double[] high, DoubleSupplier cost) {
    if (first < at.length) {
      DoubleUnaryOperator leastWith =
          value -> {
            at[first] = value;
            settle(at, first + 1, low, high, cost);
            return cost.getAsDouble();
          };
      at[first] = low[first] < high[first] ? least(leastWith, low[first], high[first]) : low[first];
      settle(at, first + 1, low, high, cost);
    }
  }

  /** A golden-section search whose steps do not depend on rounding, as a tolerance's would. */
  private static double least(DoubleUnaryOperator cost, double from, double to) {
    double low = from;
    double high = to;
    double left = cost.applyAsDouble(high - GOLDEN * (high - low));
    double right = cost.applyAsDouble(low + GOLDEN * (high - low));
    for (int step = 0; step < GOLDEN_STEPS; step++) {
      Progress.checkCancelled();
      if (left <= right) {
        high = low + GOLDEN * (high - low);
        right = left;
        left = cost.applyAsDouble(high - GOLDEN * (high - low));
      } else {
        low = high - GOLDEN * (high - low);
        left = right;
        right = cost.applyAsDouble(low + GOLDEN * (high - low));
      }
    }
    return (low + high) / 2;
  }

  private double cost(double[] form) {
    double scale = scale(form);
    double cost = 0;
    for (int i = 0; i < form.length; i++) {
      double model = scale * form[i] + 1;
      cost += cells.get(i).count * (Math.log(model) + cells.get(i).power / model);
    }
    return cost;
  }

  private double scale(double[] form) {
    return scale(form, i -> cells.get(i).power, i -> cells.get(i).count);
  }

  /** Fisher scoring: least squares for P - 1, weighted by 1 / M^2. */
  private static double scale(double[] form, IntToDoubleFunction power, IntToDoubleFunction count) {
    double largest = Arrays.stream(form).max().orElse(0);
    if (largest <= 0) {
      return LEAST_SCALE;
    }
    double floor = LEAST_SCALE / largest;
    double scale = floor;
    for (int step = 0; step < NEWTON_STEPS; step++) {
      double excess = 0;
      double expected = 0;
      for (int i = 0; i < form.length; i++) {
        double model = scale * form[i] + 1;
        double weight = count.applyAsDouble(i) * form[i] / (model * model);
        excess += weight * (power.applyAsDouble(i) - 1);
        expected += weight * form[i];
      }
      double next = Math.max(floor, excess / expected);
      if (Math.abs(next - scale) < 1e-6 * scale) {
        break;
      }
      // Half steps in the logarithm, since whole ones can swing about where noise dominates.
      scale = step < 3 ? next : Math.sqrt(scale * Math.max(next, scale / 16));
    }
    return scale;
  }
}
