package org.adaptiverestoration.deblur;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.adaptiverestoration.deblur.solve.Gain;
import org.adaptiverestoration.deblur.solve.GridModel;
import org.adaptiverestoration.deblur.solve.ImageModel;
import org.adaptiverestoration.deblur.solve.PaddedFrame;
import org.adaptiverestoration.fft.Fft;
import org.adaptiverestoration.image.Curve;
import org.adaptiverestoration.image.Findings;
import org.adaptiverestoration.image.Progress;
import org.adaptiverestoration.image.Restoration;
import org.adaptiverestoration.image.Volume;
import org.adaptiverestoration.spectrum.Frequencies;
import org.adaptiverestoration.spectrum.Periodogram;

/**
 * The iteration of {@link Landweber}, in closed form or step by step. The first step gives b H'g.
 */
final class LandweberSteps {
  private final ImageModel model;
  private final double alpha;
  private final double beta;

  LandweberSteps(ImageModel model, double alpha, double beta) {
    this.model = model;
    this.alpha = alpha;
    this.beta = beta;
  }

  /** The gain of H'H + a C'C, whose largest value bounds the relaxation (eq. 6). */
  double eigenvalue(GridModel grid, int bin) {
    return grid.transferPower(bin) + smoothing(grid.frequencies(), bin);
  }

  private double smoothing(Frequencies frequencies, int bin) {
    double laplacian = frequencies.laplacian(bin, model.depthWeight());
    return alpha * laplacian * laplacian;
  }

  /** The filter that {@code count} unconstrained steps amount to. */
  Gain after(int count) {
    return (grid, bin) -> {
      double eigenvalue = eigenvalue(grid, bin);
      return eigenvalue < GridModel.NO_TRANSFER
          ? beta * count
          : (1 - Math.pow(1 - beta * eigenvalue, count)) / eigenvalue;
    };
  }

  /** The filter that the steps tend to. */
  Gain limit() {
    return (grid, bin) -> 1 / Math.max(GridModel.NO_TRANSFER, eigenvalue(grid, bin));
  }

  /** The misfit after each unconstrained step, from the sample's periodogram. */
  Curve residuals(int count) {
    Periodogram data = model.periodogram();
    Frequencies frequencies = data.frequencies();
    double[] squares = new double[count];
    for (int bin = 1; bin < frequencies.bins(); bin++) {
      double transfer = model.transferPower(bin);
      double kept = 1 - beta * (transfer + smoothing(frequencies, bin));
      double power = frequencies.multiplicity(bin) * data.power(bin) / frequencies.shape().count();
      double explained = 0;
      for (int k = 0; k < count; k++) {
        explained = kept * explained + beta * transfer;
        squares[k] += power * (1 - explained) * (1 - explained);
      }
      Progress.checkCancelled();
    }
    return curve(Arrays.stream(squares).mapToObj(Math::sqrt).collect(Collectors.toList()));
  }

  private static Curve curve(List<Double> residuals) {
    return Curve.convergence("RMS residual", residuals);
  }

  /** Takes {@code count} steps, with the constraints after each. */
  Restoration iterate(PaddedFrame padded, Projection projection, int count) {
    GridModel grid = padded.grid();
    Fft fft = grid.fft();
    float[] kept = grid.frequencies().map(bin -> 1 - beta * eigenvalue(grid, bin));
    float[] first = padded.filtered((same, bin) -> beta);
    // The grid's mean is at its limit from the start, as in the closed form.
    kept[0] = 0;
    float[] scene = new float[first.length];
    float[] blurred = new float[first.length];
    Volume seen = padded.volume(padded.data()).crop(padded.frame());
    List<Double> residuals = new ArrayList<>();
    for (int k = 0; k < count; k++) {
      fft.filter(scene, kept, scene);
      for (int i = 0; i < scene.length; i++) {
        scene[i] += first[i];
      }
      projection.apply(scene, padded);
      fft.convolve(scene, grid.transfer(), blurred);
      residuals.add(model.noise() * padded.distance(blurred, seen));
      Progress.reportIteration(k + 1, (k + 1.0) / count);
    }
    return Restoration.of(projection.result(scene, padded))
        .withFindings(Findings.NONE.withCurve(curve(residuals)));
  }
}
