package org.adaptiverestoration.deblur;

import java.util.OptionalDouble;
import org.adaptiverestoration.fft.Fft;
import org.adaptiverestoration.image.Parallel;
import org.adaptiverestoration.image.Statistics;
import org.adaptiverestoration.noise.NoiseVisibility;
import org.adaptiverestoration.spectrum.Frequencies;

/**
 * Finds the fixed point of Voloshynovskiy eq. 8, (H'WH + a C'SC) f = H'W g, by conjugate gradients.
 * S is the noise visibility of the estimate so far, and W the weight of each measurement.
 */
final class NvfSolver implements ConjugateGradients.Problem {
  /** The smoothing of a flat area, against the constant smoothing that the spectrum suggests. */
  private static final double FLAT_WEIGHT = 5;

  /** The local deviation, in typical gradients, at which an edge begins. */
  private static final double EDGE_CONTRAST = 0.15;

  private final PaddedFrame padded;
  private final GridModel grid;
  private final Fft fft;
  private final double gradient;
  private final double smoothing;
  private final double depthWeight;
  private final GradientPenalty penalty;
  private final ConjugateGradients solver;
  private final float[] residual;

  /** W, or null where the padded data serve as if all had been measured. */
  private float[] weights;

  private float[] visibility;
  private float[] inverse;

  /** {@code gradient} is the scene's typical difference between neighbours, in noise deviations. */
  NvfSolver(PaddedFrame padded, ImageModel model, double gradient) {
    this.padded = padded;
    this.grid = padded.grid();
    this.fft = grid.fft();
    this.gradient = gradient;
    this.smoothing = model.settings().strength() / (gradient * gradient);
    this.depthWeight = model.depthWeight();
    this.penalty = new GradientPenalty(grid.shape(), depthWeight);
    this.solver = new ConjugateGradients(grid.shape().voxels());
    this.residual = new float[grid.shape().voxels()];
    this.weights = padded.hasHoles() ? padded.validity() : null;
  }

  /** The typical gradient: the square root of c in the spectrum c / D that fits best. */
  static double gradient(ImageModel model) {
    return Math.sqrt(model.fit().markov(1, 1, OptionalDouble.of(0.995)).scale());
  }

  void setWeights(float[] measurementWeights) {
    weights = measurementWeights;
  }

  /** One round: takes the visibility of {@code scene}, and improves it under that. */
  void improve(float[] scene, int steps) {
    visibility =
        NoiseVisibility.continuous(padded.volume(scene), EDGE_CONTRAST * gradient).values();
    double typical = FLAT_WEIGHT * smoothing * mean(visibility);
    double trust = weights == null ? 1 : mean(weights);
    Frequencies frequencies = grid.frequencies();
    inverse =
        frequencies.map(
            bin ->
                1
                    / Math.max(
                        GridModel.NO_TRANSFER,
                        trust * grid.transferPower(bin)
                            + typical * frequencies.laplacian(bin, depthWeight)));
    change(visibility, (float) (-FLAT_WEIGHT * smoothing), 0);
    fft.convolve(scene, grid.transfer(), residual);
    padded.setUnmeasured(residual);
    float[] data = padded.data();
    Parallel.forRange(
        data.length,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            residual[i] = data[i] - residual[i];
          }
        });
    weighAndCorrelate(residual);
    penalty.apply(visibility, scene, residual, true);
    change(visibility, -1, weights == null ? (float) -typical : 0);
    solver.solve(this, scene, residual, steps, 0);
  }

  private void weighAndCorrelate(float[] values) {
    if (weights != null) {
      Parallel.forRange(
          values.length,
          (from, to) -> {
            for (int i = from; i < to; i++) {
              values[i] *= weights[i];
            }
          });
    }
    fft.correlate(values, grid.transfer(), values);
  }

  private static void change(float[] values, float factor, float added) {
    Parallel.forRange(
        values.length,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            values[i] = factor * values[i] + added;
          }
        });
  }

  private static double mean(float[] values) {
    return Statistics.of(values).mean();
  }

  /** With equal weights, the blur and the typical smoothing are all in the preconditioner. */
  @Override
  public boolean omitsPreconditioner() {
    return weights == null;
  }

  @Override
  public void multiply(float[] in, float[] out) {
    if (weights != null) {
      fft.convolve(in, grid.transfer(), out);
      weighAndCorrelate(out);
    }
    penalty.apply(visibility, in, out, weights != null);
  }

  @Override
  public void precondition(float[] in, float[] out) {
    fft.filter(in, inverse, out);
  }
}
