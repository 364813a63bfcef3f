package org.adaptiverestoration.correct;

import org.adaptiverestoration.deblur.solve.ConjugateGradients;
import org.adaptiverestoration.fft.Fft;
import org.adaptiverestoration.image.Box;
import org.adaptiverestoration.image.Bridges;
import org.adaptiverestoration.image.MissingData;
import org.adaptiverestoration.image.Progress;
import org.adaptiverestoration.image.Shape;
import org.adaptiverestoration.image.Statistics;
import org.adaptiverestoration.image.Volume;
import org.adaptiverestoration.psf.Psf;
import org.adaptiverestoration.spectrum.Frequencies;

/**
 * The most likely values of a blurred plane's saturated pixels, given the others. The data's
 * spectrum is taken to be P = c |H|^2 / L + 1 noise variances, with L the Laplacian's and c the
 * scene's contrast, and the sum of |data|^2 / P is made least. Under 1 / L a wide area settles at
 * the level of its rim, and not at the image's mean.
 */
final class LikelyData {
  /** Each round holds at the ceiling the pixels that the last one put below it. */
  private static final int ROUNDS = 3;

  private static final int STEPS = 30;

  /** A round ends when the energy to be gained is below this share of the squared range. */
  private static final double TOLERANCE = 1e-6;

  private static final double PSF_SHARE = 0.9;
  private static final int SPARE = 4;

  private final Psf psf;
  private final double contrast;

  LikelyData(Psf psf, double contrast) {
    this.psf = psf;
    this.contrast = contrast;
  }

  /** How far away along {@code axis} measured pixels still matter. */
  int reach(int axis) {
    return 2 * psf.extent(axis, PSF_SHARE) + SPARE;
  }

  /** A copy of {@code plane} in which the pixels at the ceiling are at or above it. */
  Volume above(double ceiling, Volume plane) {
    Shape size = plane.shape();
    Shape grid =
        Fft.fastShape(Shape.of(axis -> size.size(axis) == 1 ? 1 : size.size(axis) + reach(axis)));
    Volume known = Volume.constant(grid, Double.NaN);
    double unit = unitOf(plane, ceiling);
    known.paste(plane.map(value -> (value - ceiling) / unit), 0, 0, 0);
    float[] values = Bridges.level(MissingData.filled(known.crop(Box.of(size))), grid).values();
    Progress.runPart(0, 0, () -> solve(known, values));
    return new Volume(grid, values)
        .crop(Box.of(size))
        .combine(plane, (solved, own) -> own >= ceiling ? ceiling + unit * solved : own);
  }

  /** The depth of the darkest pixel below the ceiling, so that any scale is solved alike. */
  private static double unitOf(Volume plane, double ceiling) {
    double depth = ceiling - Statistics.of(plane).min();
    return depth > 0 ? depth : 1;
  }

  /** Improves the {@code values} that {@code known} has as missing, or as 0, the ceiling. */
  private void solve(Volume known, float[] values) {
    Fft fft = Fft.of(known.shape());
    Frequencies frequencies = new Frequencies(fft);
    float[] passed = psf.transfer(fft).power();
    double least = Math.pow(2.0 / known.shape().longestSide(), 2);
    float[] power =
        frequencies.map(
            bin -> contrast * passed[bin] / (frequencies.laplacian(bin, 1) + least) + 1);
    float[] precision = frequencies.map(bin -> frequencies.radius(bin) == 0 ? 0 : 1 / power[bin]);
    boolean[] free = new boolean[values.length];
    for (int i = 0; i < free.length; i++) {
      free[i] = !Float.isFinite(known.values()[i]) || known.values()[i] >= 0;
    }
    ConjugateGradients.Problem problem =
        new ConjugateGradients.Problem() {
          @Override
          public void multiply(float[] in, float[] out) {
            filterInto(free, fft, in, precision, out);
          }

          @Override
          public void precondition(float[] in, float[] out) {
            filterInto(free, fft, in, power, out);
          }
        };
    ConjugateGradients solver = new ConjugateGradients(values.length);
    float[] residual = new float[values.length];
    boolean settled = false;
    for (int round = 0; round < ROUNDS && !settled; round++) {
      problem.multiply(new Volume(known.shape(), values).map(value -> -value).values(), residual);
      solver.solve(problem, values, residual, STEPS, TOLERANCE);
      settled = true;
      for (int i = 0; i < values.length; i++) {
        if (known.values()[i] >= 0 && values[i] < 0) {
          values[i] = 0;
          free[i] = false;
          settled = false;
        }
      }
    }
  }

  private static void filterInto(boolean[] free, Fft fft, float[] in, float[] gain, float[] out) {
    fft.filter(in, gain, out);
    for (int i = 0; i < out.length; i++) {
      out[i] = free[i] ? out[i] : 0;
    }
  }
}
