package org.adaptiverestoration.denoise;

import java.util.List;
import org.adaptiverestoration.image.Borders;
import org.adaptiverestoration.image.LocalStatistics;
import org.adaptiverestoration.image.Parallel;
import org.adaptiverestoration.image.Progress;
import org.adaptiverestoration.image.Shape;
import org.adaptiverestoration.image.Volume;

/**
 * A normalised LMS filter that predicts each pixel from its 24 neighbours. A pixel's own noise
 * cannot be predicted, so it ends up in the error, and the share of the error that noise explains
 * is subtracted. The filter winds along narrow strips, so what it has just learnt comes from
 * nearby; strips along x and along y are averaged.
 */
final class PredictiveLms {
  /** About how far back along a strip the weights remember. */
  static final int REACH = 64;

  private static final int TAPS = 24;
  private static final int STRIP = 8;
  private static final double WARM_UP_STEP = 0.005;

  private final float[] values;
  private final Shape shape;
  private final int stride;
  private final int first;
  private final int[] taps = new int[TAPS];
  private final float[] inputs = new float[TAPS];
  private final float[] weights = new float[TAPS];

  /** A filter on a plane of {@code shape}, in units of the noise and with mirrored margins. */
  private PredictiveLms(Volume padded, Shape shape) {
    this.values = padded.values();
    this.shape = shape;
    stride = padded.width();
    int reachX = (stride - shape.width()) / 2;
    int reachY = (padded.height() - shape.height()) / 2;
    first = reachY * stride + reachX;
    int count = 0;
    for (int dy = -reachY; dy <= reachY; dy++) {
      for (int dx = -reachX; dx <= reachX; dx++) {
        if (dx != 0 || dy != 0) {
          taps[count++] = dy * stride + dx;
        }
      }
    }
  }

  /** The weights that suit {@code planes} as a whole, learnt from zero. */
  static float[] startingWeights(List<Volume> planes, double deviation) {
    float[] learnt = new float[TAPS];
    for (Volume plane : planes) {
      PredictiveLms filter = new PredictiveLms(padded(plane, deviation), plane.shape());
      float[] errors = new float[plane.values().length];
      for (int top = 0; top < plane.height(); top += STRIP) {
        filter.windAlong(0, top, learnt, (float) WARM_UP_STEP, errors);
        learnt = filter.weights.clone();
      }
    }
    return learnt;
  }

  static Volume apply(Volume plane, float[] start, double step, double deviation) {
    Volume padded = padded(plane, deviation);
    Volume errors = new Volume(plane.shape());
    for (int axis = 0; axis < 2; axis++) {
      int along = axis;
      Parallel.forEach(
          (plane.shape().size(1 - axis) + STRIP - 1) / STRIP,
          () -> new PredictiveLms(padded, plane.shape()),
          (filter, strip) ->
              filter.windAlong(along, strip * STRIP, start, (float) step, errors.values()));
      Progress.report(0.45 * (axis + 1));
    }
    Volume power = LocalStatistics.mean(errors.map(error -> error * error), 3);
    return errors
        .combine(power, (error, mean) -> error / Math.max(1, mean))
        .combine(plane, (noise, value) -> value - deviation * noise);
  }

  /** The neighbours are a 5x5 square, or a line in an image that is one. */
  private static Volume padded(Volume plane, double deviation) {
    int reachX = plane.height() == 1 ? TAPS / 2 : plane.width() == 1 ? 0 : 2;
    int reachY = plane.height() == 1 ? 0 : plane.width() == 1 ? TAPS / 2 : 2;
    double origin = plane.values()[plane.values().length / 2];
    return Borders.mirrored(plane.map(value -> (value - origin) / deviation), reachX, reachY);
  }

  /** Adds half of each error in the strip that runs along {@code axis} from line {@code edge}. */
  private void windAlong(int axis, int edge, float[] start, float step, float[] errors) {
    System.arraycopy(start, 0, weights, 0, TAPS);
    int breadth = Math.min(STRIP, shape.size(1 - axis) - edge);
    for (int along = 0; along < shape.size(axis); along++) {
      for (int k = 0; k < breadth; k++) {
        int across = edge + (along % 2 == 0 ? k : breadth - 1 - k);
        int x = axis == 0 ? along : across;
        int y = axis == 0 ? across : along;
        errors[y * shape.width() + x] += 0.5f * predictAndLearn(first + y * stride + x, step);
      }
    }
  }

  private float predictAndLearn(int centre, float step) {
    float mean = 0;
    for (int k = 0; k < TAPS; k++) {
      inputs[k] = values[centre + taps[k]] - values[centre];
      mean += inputs[k];
    }
    mean /= TAPS;
    float error = -mean;
    float energy = TAPS;
    for (int k = 0; k < TAPS; k++) {
      inputs[k] -= mean;
      error -= weights[k] * inputs[k];
      energy += inputs[k] * inputs[k];
    }
    float change = step * error / energy;
    for (int k = 0; k < TAPS; k++) {
      weights[k] += change * inputs[k];
    }
    return error;
  }
}
