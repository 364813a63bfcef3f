package org.adaptiverestoration.deblur.solve;

import org.adaptiverestoration.image.Parallel;
import org.adaptiverestoration.image.Progress;

/** Preconditioned conjugate gradients for A x = b, where A is symmetric and positive definite. */
public final class ConjugateGradients {
  /** A and an approximation M of it that is easy to invert. */
  public interface Problem {
    /** Writes A times {@code in}, or (A - M) times it if {@link #omitsPreconditioner}. */
    void multiply(float[] in, float[] out);

    /** Writes the inverse of M times {@code in}. */
    void precondition(float[] in, float[] out);

    /** M times a search direction follows from the residuals, so a problem may leave it out. */
    default boolean omitsPreconditioner() {
      return false;
    }
  }

  /** Single precision cannot reduce the residual's energy by more than this. */
  private static final double PRECISION = 1e-12;

  /** Sums run in floats over this many elements, and in doubles beyond. */
  private static final int RUN = 256;

  private final int length;
  private final float[] direction;
  private final float[] work;
  private float[] approximation;

  /** A solver with buffers for vectors of {@code length}, to be used many times. */
  public ConjugateGradients(int length) {
    this.length = length;
    this.direction = new float[length];
    this.work = new float[length];
  }

  /**
   * Improves {@code x} in place, given its {@code residual} b - A x, which is overwritten. It stops
   * after {@code steps}, or once the residual's energy under M's inverse is below {@code enough}.
   */
  public void solve(Problem problem, float[] x, float[] residual, int steps, double enough) {
    if (problem.omitsPreconditioner() && approximation == null) {
      approximation = new float[length];
    }
    double previous = 0;
    double floor = enough;
    for (int step = 0; step < steps; step++) {
      problem.precondition(residual, work);
      double energy = dot(residual, work);
      floor = step == 0 ? Math.max(enough, PRECISION * energy) : floor;
      if (!(energy > floor)) {
        return;
      }
      float memory = step == 0 ? 0 : (float) (energy / previous);
      previous = energy;
      Parallel.forRange(length, (from, to) -> scaleAndAdd(direction, memory, work, from, to));
      problem.multiply(direction, work);
      double curvature =
          Parallel.sum(
              length,
              (from, to) -> {
                if (problem.omitsPreconditioner()) {
                  scaleAndAdd(approximation, memory, residual, from, to);
                  addScaled(work, 1, approximation, from, to);
                }
                return dot(direction, work, from, to);
              });
      if (!(curvature > 0)) {
        return;
      }
      float distance = (float) (energy / curvature);
      Parallel.forRange(
          length,
          (from, to) -> {
            addScaled(x, distance, direction, from, to);
            addScaled(residual, -distance, work, from, to);
          });
      Progress.report((step + 1.0) / steps);
    }
  }

  private double dot(float[] a, float[] b) {
    return Parallel.sum(length, (from, to) -> dot(a, b, from, to));
  }

  /** Four partial sums, because one would wait on each addition. */
  public static double dot(float[] a, float[] b, int from, int to) {
    double total = 0;
    int i = from;
    for (; i + RUN <= to; i += RUN) {
      float first = 0;
      float second = 0;
      float third = 0;
      float fourth = 0;
      for (int j = i; j < i + RUN; j += 4) {
        first += a[j] * b[j];
        second += a[j + 1] * b[j + 1];
        third += a[j + 2] * b[j + 2];
        fourth += a[j + 3] * b[j + 3];
      }
      total += (double) first + second + third + fourth;
    }
    for (; i < to; i++) {
      total += (double) a[i] * b[i];
    }
    return total;
  }

  private static void scaleAndAdd(float[] target, float factor, float[] added, int from, int to) {
    for (int i = from; i < to; i++) {
      target[i] = factor * target[i] + added[i];
    }
  }

  private static void addScaled(float[] target, float factor, float[] added, int from, int to) {
    for (int i = from; i < to; i++) {
      target[i] += factor * added[i];
    }
  }
}
