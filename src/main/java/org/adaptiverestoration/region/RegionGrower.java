package org.adaptiverestoration.region;

import java.util.Arrays;
import org.adaptiverestoration.image.Shape;
import org.adaptiverestoration.image.Volume;

/**
 * Grows Rabie's adaptive neighbourhoods (section 4.2) on one plane: breadth-first from a seed, over
 * 8-connected pixels whose guide value is within a tolerance of the seed's, up to a size. Growing
 * allocates nothing. A grower holds its last region, so each thread needs its own {@link #copy}.
 */
public final class RegionGrower {
  private static final int FRAME = NearbyFlood.REACH;

  private final Shape shape;
  private final int size;
  private final int stride;

  /** The guide inside a frame of infinities, which no tolerance reaches. */
  private final float[] guide;

  private final int[] steps;
  private final NearbyFlood nearby;

  /** The pixels of the foreground and then of the background, as indices of {@link #guide}. */
  private int[] members;

  /** When each pixel was last looked at. It is indexed relative to the seed, to stay in cache. */
  private int[] visits = new int[0];

  private int visit;
  private int foreground;
  private int total;
  private double mean;
  private double variance;

  /** A grower of regions of at most {@code size} pixels. Missing pixels join no region. */
  public RegionGrower(Volume guide, int size) {
    this(guide.shape(), (int) Math.min(size, guide.shape().count()), framed(guide));
    if (guide.depth() > 1 || size < 1) {
      throw new IllegalArgumentException("Regions of " + size + " pixels in " + guide.shape());
    }
  }

  private RegionGrower(Shape shape, int size, float[] guide) {
    this.shape = shape;
    this.size = size;
    this.guide = guide;
    stride = shape.width() + 2 * FRAME;
    nearby = new NearbyFlood(guide, stride);
    steps = new int[] {-1, 1, -stride, stride, -stride - 1, stride + 1, -stride + 1, stride - 1};
    members = new int[Math.max(0, size) + steps.length];
  }

  /** A grower on the same guide, for another thread. */
  public RegionGrower copy() {
    return new RegionGrower(shape, size, guide);
  }

  /** The pixels of {@code plane}, laid out for {@link #measure}. */
  public static float[] framed(Volume plane) {
    int stride = plane.width() + 2 * FRAME;
    float[] framed = new float[new Shape(stride, plane.height() + 2 * FRAME).voxels()];
    Arrays.fill(framed, Float.POSITIVE_INFINITY);
    for (int y = 0; y < plane.height(); y++) {
      for (int x = 0; x < plane.width(); x++) {
        float value = plane.values()[y * plane.width() + x];
        framed[(y + FRAME) * stride + x + FRAME] =
            Float.isFinite(value) ? value : Float.POSITIVE_INFINITY;
      }
    }
    return framed;
  }

  public float guideAt(int x, int y) {
    return guide[(y + FRAME) * stride + x + FRAME];
  }

  /**
   * Grows the foreground from a seed that is not missing (eq. 4.1), and returns its size.
   *
   * @param tolerance the largest difference from the seed; may be infinite
   */
  public int grow(int x, int y, double tolerance) {
    int seed = (y + FRAME) * stride + x + FRAME;
    float limit = (float) Math.min(Math.abs(tolerance), Float.MAX_VALUE);
    int count = nearby.grow(seed, limit, size, members);
    foreground = count > 0 ? count : growFar(seed, limit);
    total = foreground;
    return foreground;
  }

  /** The plain search with a queue, for large regions and those that run along thin lines. */
  private int growFar(int seed, float limit) {
    int shift = startVisit(size) - seed;
    float centre = guide[seed];
    int[] queue = members;
    int[] seen = visits;
    int now = visit;
    queue[0] = seed;
    seen[seed + shift] = now;
    int end = 1;
    for (int next = 0; next < end && end < size; next++) {
      int from = queue[next];
      for (int k = 0; k < 8; k++) {
        // Sign bits stand in for branches, which noise would make unpredictable.
        int pixel = from + steps[k];
        int fresh = seen[pixel + shift] - now;
        int unlike = Float.floatToRawIntBits(limit - Math.abs(guide[pixel] - centre));
        seen[pixel + shift] = now;
        queue[end] = pixel;
        end += (fresh & ~unlike) >>> 31;
      }
    }
    return Math.min(end, size);
  }

  /** Adds the layer of {@code width} pixels around the last foreground, and returns its size. */
  public int growBackground(int width) {
    int shift = startVisit((long) foreground + width) - members[0];
    total = foreground;
    for (int i = 0; i < total; i++) {
      visits[members[i] + shift] = visit;
    }
    for (int layer = 0, next = 0; layer < width && next < total; layer++) {
      for (int end = total; next < end; next++) {
        if (total + steps.length > members.length) {
          members = Arrays.copyOf(members, 2 * members.length);
        }
        for (int step : steps) {
          int pixel = members[next] + step;
          if (visits[pixel + shift] != visit && Float.isFinite(guide[pixel])) {
            visits[pixel + shift] = visit;
            members[total++] = pixel;
          }
        }
      }
    }
    return total - foreground;
  }

  /** Forgets all visits within {@code reach} pixels of the seed, and returns the seed's place. */
  private int startVisit(long reach) {
    int middle = (int) Math.min(guide.length, (reach + 1) * (stride + 1));
    if (visits.length <= 2 * middle || visit == Integer.MAX_VALUE) {
      visits = new int[2 * middle + 1];
      visit = 0;
    }
    visit++;
    return visits.length / 2;
  }

  /** The number of foreground pixels. They are the first members, the seed first of all. */
  public int foreground() {
    return foreground;
  }

  /** The number of members: the foreground, and the background if one was grown. */
  public int total() {
    return total;
  }

  public int x(int member) {
    return members[member] % stride - FRAME;
  }

  public int y(int member) {
    return members[member] / stride - FRAME;
  }

  /** Sets {@link #mean} and {@link #variance} to those of a range of members (eqs. 4.13, 4.14). */
  public void measure(float[] framed, int from, int to) {
    double origin = framed[members[0]];
    double sum = 0;
    double squares = 0;
    for (int i = from; i < to; i++) {
      double difference = framed[members[i]] - origin;
      sum += difference;
      squares += difference * difference;
    }
    double shift = sum / (to - from);
    mean = origin + shift;
    variance = Math.max(0, squares / (to - from) - shift * shift);
  }

  public double mean() {
    return mean;
  }

  public double variance() {
    return variance;
  }
}
