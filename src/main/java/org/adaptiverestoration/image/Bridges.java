package org.adaptiverestoration.image;

/** Continues a frame at the origin of a periodic grid across the gap to its opposite edge. */
public final class Bridges {
  private Bridges() {}

  /** The edge values, held and faded into each other: Davarian eq. 5-12. */
  public static Volume level(Volume frame, Shape grid) {
    return across(frame, grid, false);
  }

  /** The frame turned about its edge values, which keeps their slopes, and faded likewise. */
  public static Volume sloping(Volume frame, Shape grid) {
    return across(frame, grid, true);
  }

  private static Volume across(Volume frame, Shape grid, boolean keepSlope) {
    if (frame.shape().equals(grid)) {
      return frame;
    }
    Volume scene = new Volume(grid);
    scene.paste(frame, 0, 0, 0);
    for (int axis = 0; axis < 3; axis++) {
      if (frame.shape().size(axis) < grid.size(axis)) {
        bridge(scene, axis, frame.shape().size(axis), keepSlope);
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
