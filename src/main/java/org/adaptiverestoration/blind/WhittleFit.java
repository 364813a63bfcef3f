package org.adaptiverestoration.blind;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.adaptiverestoration.fft.Fft;
import org.adaptiverestoration.image.Progress;
import org.adaptiverestoration.psf.BlurModel;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/**
 * One explanation of a periodogram P as M = blur x softness x scene + noise, scored by Whittle's
 * likelihood, the sum of ln M + P / M. The scene is a power law with a knee and some preference for
 * directions. The softness is a Gaussian: every real image has a little, and with no other blur it
 * may be of any size. Instances are immutable.
 */
final class WhittleFit {
  static final double LEAST_RADIUS = 1.4;
  static final double LEAST_LENGTH = 2.8;

  private static final int SCALE = 0;
  private static final int NOISE = 1;
  private static final int EXPONENT = 2;
  private static final int SOFTNESS = 3;
  private static final int HARMONICS = 4;
  private static final int KNEE = 8;
  private static final int SIZE = 9;
  private static final int ANGLE = 10;

  /** The range of each parameter. Scale, noise, knee and size are logarithms. */
  private static final double[] LOW = {-60, -12, 1, 0, -1.5, -1.5, -1, -1, -9, 0, -1e3};

  private static final double[] HIGH = {90, 40, 1.7, 0.7, 1.5, 1.5, 1, 1, -1.5, 5, 1e3};
  private static final double NUDGE = 1e-3;

  /** A gain in likelihood below this is not worth another step. */
  private static final double SETTLED = 0.02;

  private final SpectrumCells cells;
  private final BlurModel.Kind kind;
  private final double[] at;
  private final double[] passed;
  private final double[] logBase;
  private final double[] signal;
  private final double cost;

  private WhittleFit(SpectrumCells cells, BlurModel.Kind kind, double[] at, double[] passed) {
    this.cells = cells;
    this.kind = kind;
    this.at = at;
    this.passed = passed;
    logBase = new double[cells.size()];
    signal = new double[cells.size()];
    double knee = Math.exp(at[KNEE]);
    double noise = noise();
    double sum = 0;
    for (int i = 0; i < signal.length; i++) {
      logBase[i] = Math.log(cells.curvature[i] + knee);
      double log = at[SCALE] - at[EXPONENT] * logBase[i] - at[SOFTNESS] * cells.squared[i];
      for (int k = 0; k < cells.harmonics.length; k++) {
        log += at[HARMONICS + k] * cells.harmonics[k][i];
      }
      signal[i] = passed[i] * Math.exp(Math.max(-80, log));
      double model = signal[i] + noise;
      sum += cells.weight[i] * (Math.log(model) + cells.power[i] / model);
    }
    cost = sum;
  }

  /** A first guess at {@code blur}, with a usual scene as strong as the lowest frequencies ask. */
  static WhittleFit start(SpectrumCells cells, BlurModel blur, Fft fft) {
    double[] at = new double[LOW.length];
    boolean gaussian = blur.kind() == BlurModel.Kind.GAUSSIAN;
    at[EXPONENT] = 1.3;
    at[KNEE] = -5;
    at[SOFTNESS] = gaussian ? blur.size() * blur.size() : 0.2;
    at[SIZE] = gaussian ? 0 : Math.log(blur.size());
    at[ANGLE] = Math.toRadians(blur.angle());
    double[] passed = passed(cells, blur.kind(), at, fft);
    double[] form = new WhittleFit(cells, blur.kind(), at, passed).signal;
    double sum = 0;
    double weights = 0;
    for (int i = 0; i < form.length; i++) {
      double weight = Math.pow(passed[i] * Math.exp(-at[SOFTNESS] * cells.squared[i]), 2);
      weight /= cells.squared[i];
      sum += weight * Math.log(cells.power[i] / (form[i] + Double.MIN_NORMAL));
      weights += weight;
    }
    double[] scaled = at.clone();
    scaled[SCALE] = Math.max(LOW[SCALE], Math.min(HIGH[SCALE], sum / weights));
    return new WhittleFit(cells, blur.kind(), scaled, passed);
  }

  private static double[] passed(SpectrumCells cells, BlurModel.Kind kind, double[] at, Fft fft) {
    if (kind == BlurModel.Kind.GAUSSIAN) {
      double[] all = new double[cells.size()];
      Arrays.fill(all, 1);
      return all;
    }
    return cells.passed(blur(kind, at).psf(), fft);
  }

  private static BlurModel blur(BlurModel.Kind kind, double[] at) {
    double size = kind == BlurModel.Kind.GAUSSIAN ? Math.sqrt(at[SOFTNESS]) : Math.exp(at[SIZE]);
    return new BlurModel(kind, size, Math.toDegrees(at[ANGLE]));
  }

  BlurModel blur() {
    return blur(kind, at);
  }

  /** The negative logarithm of the likelihood. */
  double cost() {
    return cost;
  }

  double noise() {
    return Math.exp(at[NOISE]);
  }

  double[] model() {
    double noise = noise();
    return Arrays.stream(signal).map(value -> value + noise).toArray();
  }

  /** The weight of the cells where the signal, and not the noise, decides the power. */
  double evidence() {
    double noise = noise();
    return IntStream.range(0, signal.length)
        .mapToDouble(i -> cells.weight[i] * Math.pow(signal[i] / (signal[i] + noise), 2))
        .sum();
  }

  /** After a few steps on the scene and the noise, with the blur held, to rank candidates. */
  WhittleFit roughly() {
    return improved(KNEE, 4, null);
  }

  /** With every parameter at its best. */
  WhittleFit refined(Fft fft) {
    int free = kind == BlurModel.Kind.GAUSSIAN ? SIZE : ANGLE;
    return improved(kind == BlurModel.Kind.MOTION ? ANGLE + 1 : free, 30, fft);
  }

  /** Fisher scoring on the first {@code free} parameters, damped as Marquardt does. */
  private WhittleFit improved(int free, int steps, Fft fft) {
    WhittleFit best = this;
    double damping = 1e-4;
    for (int step = 0; step < steps; step++) {
      Progress.checkCancelled();
      double[][] equations = best.normalEquations(free, fft);
      WhittleFit next = best.moved(equations, damping, fft);
      for (int tries = 0; tries < 5 && !(next.cost <= best.cost); tries++) {
        damping = Math.max(1e-3, 10 * damping);
        next = best.moved(equations, damping, fft);
      }
      if (!(next.cost < best.cost - SETTLED)) {
        return next.cost < best.cost ? next : best;
      }
      best = next;
      damping /= 10;
    }
    return best;
  }

  /** The rows of Fisher's information, followed by the likelihood's gradient. */
  private double[][] normalEquations(int free, Fft fft) {
    double[][] nudged = new double[free][];
    for (int p = SIZE; p < free; p++) {
      double[] moved = at.clone();
      moved[p] += NUDGE;
      nudged[p] = passed(cells, kind, moved, fft);
    }
    double[][] equations = new double[free + 1][free];
    double[] slope = new double[at.length];
    double noise = noise();
    double knee = Math.exp(at[KNEE]);
    for (int i = 0; i < signal.length; i++) {
      double share = signal[i] / (signal[i] + noise);
      slope[SCALE] = share;
      slope[NOISE] = 1 - share;
      slope[EXPONENT] = -share * logBase[i];
      slope[SOFTNESS] = -share * cells.squared[i];
      for (int k = 0; k < cells.harmonics.length; k++) {
        slope[HARMONICS + k] = share * cells.harmonics[k][i];
      }
      slope[KNEE] = -share * at[EXPONENT] * knee / (cells.curvature[i] + knee);
      for (int p = SIZE; p < free; p++) {
        slope[p] = share * (nudged[p][i] - passed[i]) / (passed[i] + 1e-12) / NUDGE;
      }
      double excess = cells.power[i] / (signal[i] + noise) - 1;
      for (int p = 0; p < free; p++) {
        double weighted = cells.weight[i] * slope[p];
        equations[free][p] += weighted * excess;
        for (int q = 0; q <= p; q++) {
          equations[p][q] += weighted * slope[q];
        }
      }
    }
    return equations;
  }

  private WhittleFit moved(double[][] equations, double damping, Fft fft) {
    int free = equations.length - 1;
    double[] gradient = equations[free];
    RealMatrix information = new Array2DRowRealMatrix(free, free);
    for (int p = 0; p < free; p++) {
      for (int q = 0; q < p; q++) {
        information.setEntry(p, q, equations[p][q]);
        information.setEntry(q, p, equations[p][q]);
      }
      boolean held = gradient[p] < 0 ? at[p] <= low(p) : at[p] >= high(p);
      information.setEntry(p, p, held ? 1e30 : equations[p][p] * (1 + damping) + 0.1);
    }
    RealVector step =
        new LUDecomposition(information, 0).getSolver().solve(new ArrayRealVector(gradient));
    // Far from the optimum P / M is huge, and a whole step would overshoot.
    double shortening = Math.max(1, Math.abs(step.getEntry(SCALE)) / 3);
    shortening = Math.max(shortening, Math.abs(step.getEntry(NOISE)) / 3);
    double[] next = at.clone();
    for (int p = 0; p < free; p++) {
      next[p] = Math.max(low(p), Math.min(high(p), at[p] + step.getEntry(p) / shortening));
    }
    return new WhittleFit(cells, kind, next, free > SIZE ? passed(cells, kind, next, fft) : passed);
  }

  private double high(int parameter) {
    boolean unbounded = parameter == SOFTNESS && kind == BlurModel.Kind.GAUSSIAN;
    return unbounded ? Math.pow(cells.block.longestSide() / 16.0, 2) : HIGH[parameter];
  }

  /** Anything smaller than these is only softness. */
  private double low(int parameter) {
    if (parameter == SIZE) {
      return Math.log(kind == BlurModel.Kind.MOTION ? LEAST_LENGTH : LEAST_RADIUS);
    }
    return LOW[parameter];
  }
}
