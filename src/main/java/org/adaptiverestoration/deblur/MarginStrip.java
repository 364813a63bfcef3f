package org.adaptiverestoration.deblur;

import org.adaptiverestoration.fft.Fft;
import org.adaptiverestoration.fft.Spectrum;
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

  private final Fft fft;
  private final int start;
  private final int across;
  private final int along;
  private final float[] line;
  private final Spectrum[] coefficients;
  private final Spectrum[] values;
  private final double ridge;

  /**
   * The strip from {@code start} to the end of {@code axis}, under the operator's {@code kernel}.
   */
  MarginStrip(Volume kernel, int axis, int start) {
    Shape grid = kernel.shape();
    this.start = start;
    this.across = grid.stride(axis);
    this.along = grid.stride(1 - axis);
    this.line = new float[grid.size(1 - axis)];
    this.fft = Fft.of(new Shape(line.length, 1));
    this.coefficients = new Spectrum[grid.size(axis) - start];
    this.values = new Spectrum[coefficients.length];
    for (int lag = 0; lag < coefficients.length; lag++) {
      coefficients[lag] = fft.newSpectrum();
      values[lag] = fft.newSpectrum();
      transformLine(kernel.values(), lag, coefficients[lag]);
    }
    this.ridge = RIDGE * kernel.values()[0];
  }

  static boolean suits(Shape measured, Shape grid) {
    return grid.depth() == 1
        && Math.max(grid.width() - measured.width(), grid.height() - measured.height()) <= WIDEST;
  }

  private void transformLine(float[] source, int position, Spectrum out) {
    for (int i = 0; i < line.length; i++) {
      line[i] = source[position * across + i * along];
    }
    fft.forward(line, out);
  }

  /** Adds to {@code out} the solution for the part of {@code residual} that lies in the strip. */
  void addSolution(float[] residual, float[] out) {
    int width = values.length;
    for (int j = 0; j < width; j++) {
      transformLine(residual, start + j, values[j]);
    }
    Parallel.forRows(
        fft.bins(),
        width * width,
        (from, to) -> {
          ToeplitzSolver solver = new ToeplitzSolver(width);
          for (int bin = from; bin < to; bin++) {
            solver.solve(coefficients, ridge, values, bin);
          }
        });
    for (int j = 0; j < width; j++) {
      fft.inverse(values[j], line);
      for (int i = 0; i < line.length; i++) {
        out[(start + j) * across + i * along] += line[i];
      }
    }
  }
}
