package org.adaptiverestoration.deblur.solve;

import org.adaptiverestoration.image.Parallel;
import org.adaptiverestoration.image.Shape;
import org.adaptiverestoration.image.Volume;

/** Continues a frame at the origin of a periodic grid across the gap to its opposite edge. */
public final class Predictors {
  private Predictors() {}

  /** The edge values, held and faded into each other. */
  static Volume bridged(Volume frame, Shape grid) {
    return scene(frame, grid, Predictor.ZERO_ORDER);
  }

  /** Davarian eq. 5-12, or for the first order the frame turned about its edge values. */
  public static Volume scene(Volume frame, Shape grid, Predictor predictor) {
    if (frame.shape().equals(grid)) {
      return frame;
    }
    Volume scene = new Volume(grid);
    scene.paste(frame, 0, 0, 0);
    for (int axis = 0; axis < 3; axis++) {
      if (frame.shape().size(axis) < grid.size(axis)) {
        bridge(scene, axis, frame.shape().size(axis), predictor == Predictor.FIRST_ORDER);
      }
    }
    return scene;
  }

  private static void bridge(Volume scene, int axis, int size, boolean keepSlope) {
    float[] values = scene.values();
    int stride = scene.shape().stride(axis);
    int period = scene.shape().size(axis);
    int gap = period - size;
    float[] fade = new float[gap];
    for (int i = 0; i < gap; i++) {
      // Each edge has the quarter of the gap next to it to itself.
      double across = Math.max(0, Math.min(1, 2 * (i + 0.5) / gap - 0.5));
      fade[i] = (float) (0.5 - 0.5 * Math.cos(Math.PI * across));
    }
    Parallel.forRows(
        values.length / period,
        gap,
        (from, to) -> {
          for (int line = from; line < to; line++) {
            int first = line / stride * stride * period + line % stride;
            int last = first + (size - 1) * stride;
            for (int i = 0; i < gap; i++) {
              float after = values[last];
              float before = values[first];
              if (keepSlope) {
                after += after - values[last - Math.min(i + 1, size - 1) * stride];
                before += before - values[first + Math.min(gap - i, size - 1) * stride];
              }
              values[last + (i + 1) * stride] = after + fade[i] * (before - after);
            }
          }
        });
  }
}
