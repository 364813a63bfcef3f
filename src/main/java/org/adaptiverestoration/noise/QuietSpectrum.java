package org.adaptiverestoration.noise;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.adaptiverestoration.psf.LeastSquares;
import org.apache.commons.math3.util.MathArrays;

/**
 * Explains the spectrum of quiet blocks as noise plus a blurred scene whose power falls with a
 * power of the frequency. The fits are by least squares on the logarithms.
 */
final class QuietSpectrum {
  /** Power below this share of the usual has leaked in, and hardly counts. */
  static final double DEEPEST = 0.005;

  /** Keeps parameters that the data say nothing about at their starting values. */
  private static final double PRIOR = 0.03;

  /** The squared gain of a difference between neighbours at each frequency, from 0 to 1. */
  private static final double[] CURVATURES =
      IntStream.range(0, NoiseSpectrum.NODES)
          .mapToDouble(node -> Math.pow(Math.sin(Math.PI * NoiseSpectrum.frequency(node)), 2))
          .toArray();

  /** The logarithm of the Laplacian's gain, over that at a tenth of a cycle a pixel. */
  private static final double[] LOG_LAPLACIAN =
      IntStream.range(0, NoiseSpectrum.NODES * NoiseSpectrum.NODES)
          .mapToDouble(
              i -> CURVATURES[i % NoiseSpectrum.NODES] + CURVATURES[i / NoiseSpectrum.NODES])
          .map(gain -> Math.log(10 * gain + 0.02))
          .toArray();

  /** Where the parameters of {@link #smoothing} start. */
  private static final double[] START = {1, -1, -1, -2, -3};

  /** Tables of the two parts, and the mean squared error of the log power that they leave. */
  static final class Fit {
    final double[] noise;
    final double[] scene;
    final double misfit;

    private Fit(double[][] parts, double misfit) {
      this.noise = parts[0];
      this.scene = parts[1];
      this.misfit = misfit;
    }
  }

  private final double unit;
  private final double[] logPower;
  private final double[] transfer;

  /** For the {@code power} of each cosine coefficient, and the table of the blur's |H|^2. */
  QuietSpectrum(double[] power, double[] transfer) {
    this.unit = Arrays.stream(power).sorted().toArray()[power.length * 7 / 8];
    this.logPower = logarithms(Arrays.stream(power).map(value -> value / unit).toArray());
    this.transfer = transfer;
  }

  private static double[] logarithms(double[] power) {
    return Arrays.stream(power).skip(1).map(value -> Math.log(value + DEEPEST)).toArray();
  }

  /** What the best scene on white noise leaves unexplained; infinite if there is no best. */
  double misfitOfWhite() {
    return fit(
            at -> {
              double level = Math.exp(at[0]);
              return new double[][] {
                NoiseSpectrum.table((fx, fy) -> level), scene(at[1], 3 * logistic(at[2]))
              };
            },
            new double[] {-1, 0, 0})
        .map(fit -> fit.misfit)
        .orElse(Double.POSITIVE_INFINITY);
  }

  /**
   * The best fit of scene and white noise that were smoothed together, along x and along y, and
   * then rounded.
   *
   * @param rounding the variance of the rounding
   * @param floored whether more white noise than that may have been added after the smoothing
   */
  Optional<Fit> correlated(double rounding, boolean floored) {
    return fit(
        at -> {
          double level = Math.exp(at[0]);
          double floor = rounding / unit + (floored ? Math.exp(at[1]) : 0);
          double[] scene = scene(at[2], 1 + 2 * logistic(at[3]));
          double[] across = smoothing(Arrays.copyOfRange(at, 4, 4 + START.length));
          double[] down = smoothing(Arrays.copyOfRange(at, 4 + START.length, at.length));
          double[] noise = new double[scene.length];
          for (int i = 0; i < noise.length; i++) {
            double kept = across[i % across.length] * down[i / across.length];
            noise[i] = level * kept + floor;
            scene[i] *= kept;
          }
          return new double[][] {noise, scene};
        },
        MathArrays.concatenate(new double[] {0.5, -3, -2, 0}, START, START));
  }

  /**
   * The power that is kept along one axis. The terms are a bell, a flat top, the zero that linear
   * interpolation leaves at the end, an amplifier's exponential tail, and the mean of three pixels.
   */
  private static double[] smoothing(double[] terms) {
    double flat = Math.exp(terms[1]);
    double end = Math.exp(terms[2]);
    double tail = Math.exp(terms[3]);
    double ofThree = Math.exp(terms[4]);
    return Arrays.stream(CURVATURES)
        .map(
            d ->
                Math.exp(-d * (terms[0] + flat * d + end * Math.pow(d, 7)))
                    / (1 + tail * d)
                    * Math.pow(DEEPEST + (1 - 4 * d / 3) * (1 - 4 * d / 3), ofThree))
        .toArray();
  }

  private double[] scene(double logScale, double exponent) {
    double[] scene = new double[transfer.length];
    Arrays.setAll(scene, i -> transfer[i] * Math.exp(logScale - exponent * LOG_LAPLACIAN[i]));
    return scene;
  }

  private static double logistic(double value) {
    return 1 / (1 + Math.exp(-value));
  }

  private Optional<Fit> fit(Function<double[], double[][]> parts, double[] start) {
    return LeastSquares.fit(
            at -> withPrior(predicted(parts.apply(at)), at), start, withPrior(logPower, start))
        .map(
            best ->
                parts.apply(
                    IntStream.range(0, start.length).mapToDouble(best::parameter).toArray()))
        .map(
            found ->
                new Fit(
                    found,
                    Math.pow(MathArrays.distance(predicted(found), logPower), 2)
                        / logPower.length));
  }

  private static double[] predicted(double[][] parts) {
    return logarithms(CosineBlock.expected(MathArrays.ebeAdd(parts[0], parts[1])));
  }

  private static double[] withPrior(double[] values, double[] parameters) {
    return MathArrays.concatenate(values, MathArrays.scale(PRIOR, parameters));
  }
}
