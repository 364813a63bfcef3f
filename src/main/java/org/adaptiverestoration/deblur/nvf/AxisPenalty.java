package org.adaptiverestoration.deblur.nvf;

import org.adaptiverestoration.image.LocalStatistics;
import org.adaptiverestoration.image.Parallel;
import org.adaptiverestoration.image.Shape;
import org.adaptiverestoration.image.Volume;
import org.adaptiverestoration.spectrum.Frequencies;

/**
 * The operator C'SC of Voloshynovskiy eq. 20 along one axis of a periodic grid. C takes first and
 * second differences, and each has its own noise visibility S: the inverse of its local energy.
 */
public final class AxisPenalty {
  /** The width of the Gaussian window over which the energy is local. */
  private static final double WINDOW = 0.6;

  /** Rows along the axis that one task handles; it needs a run-up of three. */
  private static final int ROWS_PER_TASK = 64;

  private static final int RUN_UP = 3;

  /** Conjugate gradients converge fastest if the stand-in for S is this share of its maximum. */
  private static final double TYPICAL_SHARE = 0.15;

  private final Shape shape;
  private final int axis;
  private final int size;
  private final int stride;

  /** For each order of difference, S at every voxel, and the constant that stands in for it. */
  private final float[][] weights = new float[2][];

  private final double[] typical = new double[2];

  public AxisPenalty(Shape shape, int axis) {
    this.shape = shape;
    this.axis = axis;
    this.size = shape.size(axis);
    this.stride = shape.stride(axis);
  }

  /**
   * Sets S to {@code share} / (local energy + floor) for the differences of {@code scene}.
   *
   * @param floors for first and second differences
   * @param scratch an array of the grid's size
   */
  public void adapt(float[] scene, double share, double[] floors, float[] scratch) {
    for (int order = 0; order < 2; order++) {
      weights[order] = null;
      squaredDifferences(scene, order, scratch);
      float[] local = LocalStatistics.gaussian(new Volume(shape, scratch), WINDOW).values();
      float floor = (float) floors[order];
      float numerator = (float) share;
      Parallel.forRange(
          local.length,
          (from, to) -> {
            for (int i = from; i < to; i++) {
              local[i] = numerator / (Math.max(0, local[i]) + floor);
            }
          });
      weights[order] = local;
      typical[order] = TYPICAL_SHARE * share / floor;
    }
  }

  private void squaredDifferences(float[] scene, int order, float[] out) {
    int width = shape.width();
    Parallel.forRows(
        shape.rows(),
        width,
        (from, to) -> {
          for (int start = from * width; start < to * width; start += width) {
            int position = start / stride % size;
            int back = axis == 0 ? -1 : offset(position - 1) - offset(position);
            int ahead = axis == 0 ? 1 : offset(position + 1) - offset(position);
            int last = start + width - 1;
            int edge = axis == 0 ? 1 : 0;
            for (int i = start + edge; i <= last - edge; i++) {
              out[i] = squared(scene[i + back], scene[i], scene[i + ahead], order);
            }
            if (axis == 0) {
              out[start] = squared(scene[last], scene[start], scene[start + 1], order);
              out[last] = squared(scene[last - 1], scene[last], scene[start], order);
            }
          }
        });
  }

  private static float squared(float before, float value, float after, int order) {
    float difference = after - value - order * (value - before);
    return difference * difference;
  }

  private int offset(int position) {
    return Math.floorMod(position, size) * stride;
  }

  /** The operator's gain at a bin if S had its typical value everywhere. */
  double typicalGain(Frequencies frequencies, int bin) {
    double curvature = frequencies.curvature(axis, bin);
    return curvature * (typical[0] + typical[1] * curvature);
  }

  /**
   * Adds the operator times {@code in} to {@code out}; {@code beyondTypical} leaves that part out.
   */
  public void addTo(float[] out, float[] in, boolean beyondTypical) {
    float first = beyondTypical ? (float) typical[0] : 0;
    float second = beyondTypical ? (float) typical[1] : 0;
    if (axis == 0) {
      Parallel.forRows(
          shape.rows(),
          size,
          (from, to) -> {
            for (int row = from; row < to; row++) {
              addAlongRow(out, in, row * size, first, second);
            }
          });
      return;
    }
    int chunks = (size - 1) / ROWS_PER_TASK + 1;
    int otherStride = shape.stride(3 - axis);
    Parallel.forEach(
        chunks * shape.size(3 - axis),
        () -> new float[4][shape.width()],
        (state, task) ->
            addAcrossRows(
                out,
                in,
                task / chunks * otherStride,
                task % chunks * ROWS_PER_TASK,
                state,
                first,
                second));
  }

  /** Each step carries the slope, the weighted bend and the flow on to the next. */
  private void addAlongRow(float[] out, float[] in, int start, float first, float second) {
    float[] slopeWeights = weights[0];
    float[] bendWeights = weights[1];
    float slope = 0;
    float bend = 0;
    float flow = 0;
    int here = start + offset(-RUN_UP);
    int next = start + offset(1 - RUN_UP);
    for (int position = -RUN_UP; position < size; position++) {
      int after = next + 1 == start + size ? start : next + 1;
      float nextSlope = in[after] - in[next];
      float nextBend = (bendWeights[next] - second) * (nextSlope - slope);
      float nextFlow = (slopeWeights[here] - first) * slope + bend - nextBend;
      if (position >= 0) {
        out[here] += flow - nextFlow;
      }
      slope = nextSlope;
      bend = nextBend;
      flow = nextFlow;
      here = next;
      next = after;
    }
  }

  /** The same steps as along a row, for a whole row at a time. */
  private void addAcrossRows(
      float[] out, float[] in, int base, int from, float[][] state, float first, float second) {
    float[] slopeWeights = weights[0];
    float[] bendWeights = weights[1];
    float[] slope = state[0];
    float[] bend = state[1];
    float[] flow = state[2];
    for (int position = from - RUN_UP;
        position < Math.min(size, from + ROWS_PER_TASK);
        position++) {
      int here = base + offset(position);
      int next = base + offset(position + 1);
      int after = base + offset(position + 2);
      float[] target = position < from ? state[3] : out;
      int into = position < from ? 0 : here;
      for (int x = 0; x < slope.length; x++) {
        float nextSlope = in[after + x] - in[next + x];
        float nextBend = (bendWeights[next + x] - second) * (nextSlope - slope[x]);
        float nextFlow = (slopeWeights[here + x] - first) * slope[x] + bend[x] - nextBend;
        target[into + x] += flow[x] - nextFlow;
        slope[x] = nextSlope;
        bend[x] = nextBend;
        flow[x] = nextFlow;
      }
    }
  }
}
