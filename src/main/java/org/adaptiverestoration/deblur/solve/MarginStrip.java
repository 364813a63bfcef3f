package org.adaptiverestoration.deblur.solve;

import java.util.Arrays;
import org.adaptiverestoration.fft.LaneFft;
import org.adaptiverestoration.image.Parallel;
import org.adaptiverestoration.image.Shape;
import org.adaptiverestoration.image.Volume;

/**
 * Solves the margin's problem exactly on one of its two strips. A strip runs all the way around the
 * periodic grid, so each frequency along it is a small Toeplitz system across it. Only the corner
 * that the strips share is then left for conjugate gradients, which need few steps.
 */
final class MarginStrip {
  /** The cost grows with the square of the width; beyond this, more plain steps are cheaper. */
  private static final int WIDEST = 256;

  /** Covers the rounding of the coefficients, which could make a system indefinite. */
  private static final double RIDGE = 2e-6;

  private final LaneFft fft;
  private final int start;
  private final int width;
  private final int across;
  private final int along;

  /** The kernel's and the residual's spectra along the strip, by frequency and place across it. */
  private final float[][] kernelRe;

  private final float[][] kernelIm;
  private final float[][] re;
  private final float[][] im;
  private final double ridge;

  /**
   * The strip from {@code start} to the end of {@code axis}, under the operator's {@code kernel}.
   */
  MarginStrip(Volume kernel, int axis, int start) {
    Shape grid = kernel.shape();
    this.start = start;
    this.across = grid.stride(axis);
    this.along = grid.stride(1 - axis);
    this.width = grid.size(axis) - start;
    int length = grid.size(1 - axis);
    this.fft = new LaneFft(length);
    this.kernelRe = new float[length][width];
    this.kernelIm = new float[length][width];
    this.re = new float[length][width];
    this.im = new float[length][width];
    transform(kernel.values(), 0, kernelRe, kernelIm);
    this.ridge = RIDGE * kernel.values()[0];
  }

  static boolean suits(Shape measured, Shape grid) {
    return grid.depth() == 1
        && Math.max(grid.width() - measured.width(), grid.height() - measured.height()) <= WIDEST;
  }

  private void transform(float[] source, int first, float[][] real, float[][] imaginary) {
    for (int i = 0; i < real.length; i++) {
      for (int j = 0; j < width; j++) {
        real[i][j] = source[(first + j) * across + i * along];
      }
      Arrays.fill(imaginary[i], 0);
    }
    fft.forward(real, imaginary, width);
  }

  /** Solves for the part of {@code residual} that lies in the strip. */
  void solve(float[] residual) {
    transform(residual, start, re, im);
    Parallel.forEach(
        re.length / 2 / ToeplitzSolver.LANES + 1,
        () -> new ToeplitzSolver(width),
        (solver, task) -> solve(solver, task * ToeplitzSolver.LANES));
    fft.inverse(re, im, width);
  }

  /** The negative frequencies are the conjugates of the positive ones. */
  private void solve(ToeplitzSolver solver, int first) {
    int length = re.length;
    int lanes = Math.min(ToeplitzSolver.LANES, length / 2 + 1 - first);
    for (int lane = 0; lane < ToeplitzSolver.LANES; lane++) {
      int k = first + Math.min(lane, lanes - 1);
      for (int j = 0; j < width; j++) {
        solver.column.re[j][lane] = kernelRe[k][j] + (j == 0 ? ridge : 0);
        solver.column.im[j][lane] = kernelIm[k][j];
        solver.values.re[j][lane] = re[k][j];
        solver.values.im[j][lane] = im[k][j];
      }
    }
    solver.solve();
    for (int lane = 0; lane < lanes; lane++) {
      int k = first + lane;
      int opposite = (length - k) % length;
      for (int j = 0; j < width; j++) {
        re[k][j] = (float) (solver.values.re[j][lane] / length);
        im[k][j] = (float) (solver.values.im[j][lane] / length);
        re[opposite][j] = re[k][j];
        im[opposite][j] = -im[k][j];
      }
    }
  }

  /** Adds the last solution to a grid. */
  void addSolution(float[] out) {
    for (int i = 0; i < re.length; i++) {
      for (int j = 0; j < width; j++) {
        out[(start + j) * across + i * along] += re[i][j];
      }
    }
  }
}
