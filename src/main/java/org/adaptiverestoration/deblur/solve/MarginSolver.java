package org.adaptiverestoration.deblur.solve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.adaptiverestoration.fft.Fft;
import org.adaptiverestoration.image.Parallel;
import org.adaptiverestoration.image.Shape;
import org.adaptiverestoration.image.Statistics;
import org.adaptiverestoration.image.Volume;
import org.adaptiverestoration.psf.Margins;
import org.adaptiverestoration.psf.Psf;

/**
 * Fills in the data that were not measured with their most likely values: those that minimise the
 * sum of Q |X|^2, where X is the padded spectrum and Q the inverse of the data's expected power. A
 * Wiener filter of the result is the exact Wiener estimate from the measured pixels alone.
 */
final class MarginSolver implements ConjugateGradients.Problem {
  /** Keeps the problem within single precision, as a share of the largest Q. */
  private static final double RIDGE = 1e-6;

  /** Keeps the plain preconditioner from trusting the whole grid's lowest frequencies. */
  private static final double PRECONDITIONER_RIDGE = 0.01;

  /** The residual energy, in noise variances for each pixel of the frame's rim, that is enough. */
  private static final double TOLERANCE = 0.02;

  private static final int LEAST_STEPS = 20;
  private static final int MOST_STEPS = 200;
  private static final int STEPS_IN_VOLUMES = 24;
  private static final int STEPS_PER_PSF_PIXEL = 4;

  private final PaddedFrame padded;
  private final Fft fft;
  private final float[] precision;
  private final float[] roughInverse;
  private final List<MarginStrip> strips = new ArrayList<>();

  private MarginSolver(PaddedFrame padded, float[] bare) {
    this.padded = padded;
    GridModel grid = padded.grid();
    this.fft = grid.fft();
    double largest = Statistics.of(bare).max();
    this.precision = grid.frequencies().map(bin -> bare[bin] + RIDGE * largest);
    if (padded.hasHoles() || !MarginStrip.suits(padded.measured(), grid.shape())) {
      this.roughInverse =
          grid.frequencies().map(bin -> 1 / (bare[bin] + PRECONDITIONER_RIDGE * largest));
      return;
    }
    this.roughInverse = null;
    Volume kernel = fft.kernelOf(precision);
    for (int axis = 0; axis < 2; axis++) {
      if (padded.measured().size(axis) < grid.shape().size(axis)) {
        strips.add(new MarginStrip(kernel, axis, padded.measured().size(axis)));
      }
    }
  }

  static void solve(PaddedFrame padded, Psf psf) {
    GridModel grid = padded.grid();
    Shape measured = padded.measured();
    if (!padded.hasHoles() && measured.equals(grid.shape())) {
      return;
    }
    float[] bare =
        grid.frequencies()
            .map(bin -> 1 / (1 + grid.transferPower(bin) * grid.signal(bin)) / grid.noise(bin));
    MarginSolver solver = new MarginSolver(padded, bare);
    float[] data = padded.data();
    float[] residual = new float[data.length];
    grid.fft().filter(data, grid.frequencies().map(bin -> -bare[bin]), residual);
    solver.clearMeasured(residual);
    int side = Math.max(Margins.side(psf, 0), Margins.side(psf, 1));
    int steps = Math.max(LEAST_STEPS, Math.min(MOST_STEPS, STEPS_PER_PSF_PIXEL * side));
    double rim = solver.strips.isEmpty() ? 0 : 2.0 * (measured.width() + measured.height());
    new ConjugateGradients(data.length)
        .solve(
            solver, data, residual, psf.isVolumetric() ? STEPS_IN_VOLUMES : steps, TOLERANCE * rim);
  }

  @Override
  public void multiply(float[] in, float[] out) {
    fft.filter(in, precision, out);
    clearMeasured(out);
  }

  @Override
  public void precondition(float[] in, float[] out) {
    if (strips.isEmpty()) {
      fft.filter(in, roughInverse, out);
      clearMeasured(out);
    } else {
      Parallel.forRange(out.length, (from, to) -> Arrays.fill(out, from, to, 0));
      Parallel.forEach(strips.size(), i -> strips.get(i).solve(in));
      strips.forEach(strip -> strip.addSolution(out));
    }
  }

  private void clearMeasured(float[] values) {
    padded.forEachRun(
        (from, to, isMeasured) -> Arrays.fill(values, from, isMeasured ? to : from, 0));
  }
}
