package org.adaptiverestoration.deblur.lucy;

import org.adaptiverestoration.image.Parallel;
import org.adaptiverestoration.image.Shape;

/**
 * The total-variation term of Richardson-Lucy (Dey et al. 2006), with three changes. Its weight
 * follows the relative noise at each place, so that one setting serves bright and dim parts.
 * Gradients below the noise are penalised quadratically, which avoids staircases. And the step
 * minimises a separable bound on the term, so that no weight makes it unstable.
 */
final class TotalVariation implements Penalty {
  /** The best single value on simulated spheres and filaments, from 10 to 2000 photons. */
  private static final double WEIGHT = 0.6;

  private final LucyModel model;
  private final float weight;
  private final float gain;
  private final float darkVariance;

  /** How strongly each voxel is tied to its next neighbour on every axis. */
  private final float[] ties;

  /** The weight follows the noise that the PSF lets back into the scene. */
  TotalVariation(LucyModel model, PsfScales scales, double strength, Photometry photometry) {
    this.model = model;
    weight = (float) (strength * (WEIGHT * scales.norm()));
    gain = (float) (photometry.harmfulGain() / model.unit());
    darkVariance = model.inSquaredUnits(photometry.harmfulDarkVariance());
    ties = new float[model.grid().voxels()];
  }

  @Override
  public boolean readsMargins() {
    return true;
  }

  @Override
  public void measure(float[] scene, float[] blurred) {
    forEachRow((start, y, z) -> measureRow(scene, blurred, start, next(1, y), next(2, z)));
  }

  private void measureRow(float[] scene, float[] blurred, int start, int down, int behind) {
    int last = start + model.grid().width() - 1;
    float background = model.background() + LucyModel.LEAST_LEVEL;
    for (int i = start; i <= last; i++) {
      float signal = Math.abs(blurred[i]);
      float variance = darkVariance + gain * signal;
      float dx = scene[i < last ? i + 1 : i] - scene[i];
      float dy = scene[i + down] - scene[i];
      float dz = scene[i + behind] - scene[i];
      float level = signal + background;
      float spread = level * level * (dx * dx + dy * dy + dz * dz + variance);
      ties[i] = weight * (float) Math.sqrt(variance / spread);
    }
  }

  @Override
  public void restrain(float[] scene, float[] gradient) {
    forEachRow((start, y, z) -> restrainRow(scene, gradient, start, y, z));
  }

  private void restrainRow(float[] scene, float[] gradient, int start, int y, int z) {
    float[] sensitivity = model.sensitivity();
    int last = start + model.grid().width() - 1;
    int down = next(1, y);
    int behind = next(2, z);
    int up = y > 0 ? model.grid().stride(1) : 0;
    int before = z > 0 ? model.grid().stride(2) : 0;
    int forwardAxes = model.grid().depth() > 1 ? 3 : 2;
    float background = model.background();
    float inDepth = forwardAxes - 2;
    for (int i = start; i <= last; i++) {
      int left = i > start ? i - 1 : i;
      float here = scene[i];
      float pull =
          ties[i]
                  * (scene[i < last ? i + 1 : i]
                      - here
                      + (scene[i + down] - here)
                      + (scene[i + behind] - here))
              + ties[left] * (scene[left] - here)
              + ties[i - up] * (scene[i - up] - here)
              + ties[i - before] * (scene[i - before] - here);
      float stiffness =
          forwardAxes * ties[i] + ties[left] + ties[i - up] + inDepth * ties[i - before];
      gradient[i] =
          (gradient[i] + pull)
              * sensitivity[i]
              / (sensitivity[i] + 2 * (here + background) * stiffness);
    }
  }

  /** The distance in the array to the next voxel along {@code axis}; 0 at the grid's end. */
  private int next(int axis, int coordinate) {
    return coordinate + 1 < model.grid().size(axis) ? model.grid().stride(axis) : 0;
  }

  private interface Row {
    void run(int start, int y, int z);
  }

  private void forEachRow(Row body) {
    Shape grid = model.grid();
    Parallel.forRows(
        grid.rows(),
        grid.width(),
        (from, to) -> {
          for (int row = from; row < to; row++) {
            body.run(row * grid.width(), row % grid.height(), row / grid.height());
          }
        });
  }
}
