package org.adaptiverestoration.deblur.nvf;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.adaptiverestoration.deblur.solve.GridModel;
import org.adaptiverestoration.deblur.solve.ImageModel;
import org.adaptiverestoration.deblur.solve.PaddedFrame;
import org.adaptiverestoration.image.Curve;
import org.adaptiverestoration.image.Progress;
import org.adaptiverestoration.image.Volume;
import org.adaptiverestoration.noise.PhotonNoise;
import org.adaptiverestoration.psf.Psf;
import org.adaptiverestoration.spectrum.Frequencies;

/** The outer loop of the refined NVF method, as it is set for one channel. */
public final class NvfRounds {
  /** More rounds flatten textures and gain nothing. */
  private static final int ROUNDS = 3;

  private static final int ROUNDS_WITHOUT_BLUR = 2;
  private static final int STEPS = 6;

  /**
   * The sum of the weights a over all differences; at 1 they would together claim the scene's every
   * detail. It is less where the data say little, since the visibility is then itself uncertain.
   */
  private static final double LEAST_SMOOTHING = 0.4;

  private static final double MOST_SMOOTHING = 0.9;
  private static final double MOST_SMOOTHING_WITHOUT_BLUR = 0.6;

  /** The variance of the darkest areas is taken to be at least this share of the mean variance. */
  private static final double LEAST_VARIANCE = 0.05;

  /**
   * A difference that looks flat may hide detail that the blur erased. Its energy is taken to be at
   * least this share of the error that the Wiener filter is expected to make in it.
   */
  private static final double UNSEEN_SHARE = 0.05;

  private static final double LEAST_FLOOR = 1e-8;

  private final ImageModel model;
  private final int count;
  private final double smoothing;
  private final boolean photons;
  private final double[][] floors = new double[3][2];

  /** With {@code photons}, each measurement is weighted by the inverse of its own variance. */
  public NvfRounds(ImageModel model, OptionalInt iterations, boolean photons) {
    this.model = model;
    this.count = iterations.orElse(model.settings().psf().isNone() ? ROUNDS_WITHOUT_BLUR : ROUNDS);
    this.photons = photons;
    GridModel trial = model.onTrialGrid();
    Frequencies frequencies = trial.frequencies();
    double measured = 1 - model.spikes().fraction();
    float[] error =
        frequencies.map(
            bin ->
                trial.noise(bin)
                    * trial.signal(bin)
                    / (1 + measured * trial.transferPower(bin) * trial.signal(bin)));
    double recovered =
        frequencies.mean(
            bin -> measured * trial.transferPower(bin) * error[bin] / trial.noise(bin));
    smoothing = model.settings().strength() * smoothing(recovered, model.settings().psf());
    for (int axis = 0; axis < 3; axis++) {
      int along = axis;
      floors[axis][0] = frequencies.mean(bin -> error[bin] * frequencies.curvature(along, bin));
      floors[axis][1] =
          frequencies.mean(bin -> error[bin] * Math.pow(frequencies.curvature(along, bin), 2));
      Arrays.setAll(
          floors[axis], order -> Math.max(LEAST_FLOOR, UNSEEN_SHARE * floors[along][order]));
    }
  }

  /** {@code recovered} is the share of all frequencies that the Wiener filter brings back. */
  private static double smoothing(double recovered, Psf psf) {
    double most = psf.isNone() ? MOST_SMOOTHING_WITHOUT_BLUR : MOST_SMOOTHING;
    return Math.max(LEAST_SMOOTHING, Math.min(most, 1.2 * Math.pow(recovered, 0.25)));
  }

  public int count() {
    return count;
  }

  /** Improves {@code scene} in place, with {@code project} after each round. */
  public Curve run(PaddedFrame padded, float[] scene, Consumer<float[]> project) {
    NvfSolver solver = new NvfSolver(padded, smoothing, floors);
    List<Double> changes = new ArrayList<>();
    for (int round = 0; round < count; round++) {
      Volume before = padded.volume(scene).crop(padded.frame());
      if (photons) {
        solver.setWeights(
            padded
                .volume(padded.validity())
                .combine(variance(padded, scene), (w, v) -> w / v)
                .values());
      }
      double done = round;
      Progress.named(
          "iteration " + (round + 1),
          () ->
              Progress.runPart(
                  done / count, (done + 1) / count, () -> solver.improve(scene, STEPS)));
      project.accept(scene);
      changes.add(model.noise() * padded.distance(scene, before));
    }
    return Curve.convergence("RMS change", changes);
  }

  /** The variance of photon noise on the blurred {@code scene}, over the mean variance. */
  public Volume variance(PaddedFrame padded, float[] scene) {
    float[] blurred = new float[scene.length];
    padded.grid().fft().convolve(scene, padded.grid().transfer(), blurred);
    double background = model.settings().background().orElse(0);
    PhotonNoise line = model.photons();
    double typical = Math.pow(model.estimate().usableDeviation(), 2);
    return padded
        .volume(blurred)
        .map(
            value ->
                Math.max(
                    LEAST_VARIANCE,
                    line.safeVarianceAt(padded.toImageUnits(value) + background) / typical));
  }
}
