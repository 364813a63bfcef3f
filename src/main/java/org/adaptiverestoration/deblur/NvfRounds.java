package org.adaptiverestoration.deblur;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.adaptiverestoration.image.Curve;
import org.adaptiverestoration.image.Progress;
import org.adaptiverestoration.image.Volume;
import org.adaptiverestoration.noise.PhotonNoise;

/** The outer loop of the refined NVF method, as it is set for one channel. */
final class NvfRounds {
  /** More rounds flatten textures and gain nothing. */
  private static final int ROUNDS = 4;

  private static final int STEPS = 10;

  /** The variance of the darkest areas is taken to be at least this share of the mean variance. */
  private static final double LEAST_VARIANCE = 0.05;

  private final ImageModel model;
  private final int count;
  private final boolean photons;
  private final double gradient;

  /** With {@code photons}, each measurement is weighted by the inverse of its own variance. */
  NvfRounds(ImageModel model, OptionalInt iterations, boolean photons) {
    this.model = model;
    this.count = iterations.orElse(ROUNDS);
    this.photons = photons;
    this.gradient = NvfSolver.gradient(model);
  }

  int count() {
    return count;
  }

  /** Improves {@code scene} in place, with {@code project} after each round. */
  Curve run(PaddedFrame padded, float[] scene, Consumer<float[]> project) {
    NvfSolver solver = new NvfSolver(padded, model, gradient);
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
      Progress.runPart(
          (double) round / count, (round + 1.0) / count, () -> solver.improve(scene, STEPS));
      project.accept(scene);
      changes.add(model.noise() * padded.distance(scene, before));
    }
    return Curve.convergence("RMS change", changes);
  }

  /** The variance of photon noise on the blurred {@code scene}, over the mean variance. */
  Volume variance(PaddedFrame padded, float[] scene) {
    float[] blurred = new float[scene.length];
    padded.grid().fft().convolve(scene, padded.grid().transfer(), blurred);
    double background = model.settings().background().orElse(0);
    PhotonNoise line = model.photons();
    double typical = model.noise() * model.noise();
    return padded
        .volume(blurred)
        .map(
            value ->
                Math.max(
                    LEAST_VARIANCE,
                    line.varianceAt(padded.toImageUnits(value) + background) / typical));
  }
}
