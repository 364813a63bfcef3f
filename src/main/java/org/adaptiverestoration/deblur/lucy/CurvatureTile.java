package org.adaptiverestoration.deblur.lucy;

import static org.adaptiverestoration.image.Lanes.add;
import static org.adaptiverestoration.image.Lanes.addSquares;
import static org.adaptiverestoration.image.Lanes.multiply;
import static org.adaptiverestoration.image.Lanes.shift;
import static org.adaptiverestoration.image.Lanes.subtract;

import java.util.Arrays;
import org.adaptiverestoration.image.Borders;
import org.adaptiverestoration.image.Box;
import org.adaptiverestoration.image.Shape;
import org.adaptiverestoration.image.Volume;

/**
 * The step under the {@link Curvature} penalty for one column of the grid, slice by slice in the
 * cache. Over the nine differences D, each with its factor c and the sum n of its coefficients'
 * sizes, pull = sum c D'(w D v) and stiffness = sum c n |D|'w. The stiffness bounds the penalty's
 * second derivative voxel by voxel, so no weight makes the step unstable.
 *
 * <p>c is 1 for xx and yy, and 2 for xy, x and y. Each z in a difference multiplies it by a^2.
 */
final class CurvatureTile {
  /** A voxel's pull depends on the scene this far away. */
  private static final int HALO = 2;

  /** The constants of w, in the grid's units. */
  static final class Weights {
    private final float weight;
    private final float relief;
    private final float quietSquared;
    private final float a2;
    private final float background;
    private final float gain;
    private final float darkVariance;

    Weights(
        double weight,
        double relief,
        double quiet,
        double depthWeight,
        double background,
        double gain,
        double darkVariance) {
      this.weight = (float) weight;
      this.relief = (float) relief;
      this.quietSquared = (float) (quiet * quiet);
      this.a2 = (float) (depthWeight * depthWeight);
      this.background = (float) background;
      this.gain = (float) gain;
      this.darkVariance = (float) darkVariance;
    }
  }

  /** The volumes of one step. Only {@code blurred} is of the frame's size. */
  static final class Fields {
    private final Volume scene;
    private final Volume blurred;
    private final Box frame;
    private final Volume sensitivity;
    private final Volume gradient;

    Fields(Volume scene, Volume blurred, Box frame, Volume sensitivity, Volume gradient) {
      this.scene = scene;
      this.blurred = blurred;
      this.frame = frame;
      this.sensitivity = sensitivity;
      this.gradient = gradient;
    }
  }

  private final Weights weights;
  private final int row;
  private final int length;

  /** The slices z - 1, z and z + 1, at those numbers modulo 3. */
  private final float[][] scene;

  private final float[][] pull;
  private final float[][] stiffness;

  /** Forward differences, which later hold their shares of the pull; then second differences. */
  private final float[] dx;

  private final float[] dy;
  private final float[] dz;
  private final float[] dxx;
  private final float[] dyy;
  private final float[] dzz;
  private final float[] dxy;
  private final float[] dxz;
  private final float[] dyz;
  private final float[] w;
  private final float[] first;
  private final float[] second;
  private final float[] third;

  CurvatureTile(Shape tile, Weights weights) {
    this.weights = weights;
    row = tile.width() + 2 * HALO;
    length = row * (tile.height() + 2 * HALO);
    scene = new float[3][length];
    pull = new float[3][length];
    stiffness = new float[3][length];
    dx = new float[length];
    dy = new float[length];
    dz = new float[length];
    dxx = new float[length];
    dyy = new float[length];
    dzz = new float[length];
    dxy = new float[length];
    dxz = new float[length];
    dyz = new float[length];
    w = new float[length];
    first = new float[length];
    second = new float[length];
    third = new float[length];
  }

  /** Restrains the gradient under {@code tile}, which may stick out of the grid. */
  void restrain(Fields fields, Box tile) {
    int depth = fields.scene.depth();
    int x = tile.start(0) - HALO;
    int y = tile.start(1) - HALO;
    Box frame = fields.frame;
    load(fields.scene, x, y, 0, scene[0]);
    for (int z = 0; z < depth; z++) {
      int next = (z + 1) % 3;
      load(fields.scene, x, y, z + 1, scene[next]);
      for (int slice = z == 0 ? 0 : next; slice < (z == 0 ? 3 : next + 1); slice++) {
        Arrays.fill(pull[slice], 0);
        Arrays.fill(stiffness[slice], 0);
      }
      differentiate(z, z > 0 && z + 1 < depth);
      load(fields.blurred, x - frame.start(0), y - frame.start(1), z - frame.start(2), first);
      weigh(scene[z % 3]);
      addPull(z);
      addStiffness(z);
      if (z > 0) {
        finish(fields, tile, z - 1);
      }
    }
    finish(fields, tile, depth - 1);
  }

  /** Copies the tile's slice of {@code source}, which is mirrored at its edges. */
  private void load(Volume source, int x, int y, int z, float[] out) {
    int width = source.width();
    int from = Math.min(row, Math.max(0, -x));
    int to = Math.max(from, Math.min(row, width - x));
    float[] in = source.values();
    int slice = Borders.mirror(z, source.depth());
    for (int line = y, at = 0; at < length; line++, at += row) {
      int start = source.shape().index(0, Borders.mirror(line, source.height()), slice);
      for (int i = 0; i < from; i++) {
        out[at + i] = in[start + Borders.mirror(x + i, width)];
      }
      if (to > from) {
        System.arraycopy(in, start + x + from, out, at + from, to - from);
      }
      for (int i = to; i < row; i++) {
        out[at + i] = in[start + Borders.mirror(x + i, width)];
      }
    }
  }

  /** The second differences along x and y come out negated, which changes nothing. */
  private void differentiate(int z, boolean between) {
    float[] here = scene[z % 3];
    difference(dx, here, 1);
    difference(dy, here, row);
    subtract(dz, scene[(z + 1) % 3], here);
    difference(dxx, dx, -1);
    difference(dyy, dy, -row);
    difference(dxy, dx, row);
    difference(dxz, dz, 1);
    difference(dyz, dz, row);
    if (between) {
      subtract(dzz, here, scene[(z + 2) % 3]);
      subtract(dzz, dzz, dz);
    } else {
      Arrays.fill(dzz, 0);
    }
  }

  /** out[i] = in[i + offset] - in[i]. Its adjoint is the same with the offset negated. */
  private static void difference(float[] out, float[] in, int offset) {
    shift(out, in, offset);
    subtract(out, out, in);
  }

  /** Makes w, from the blurred scene in {@code first}. */
  private void weigh(float[] here) {
    float a2 = weights.a2;
    float[] variance = second;
    float[] level = third;
    noiseAndLevel(variance, level, first, weights);
    // The local mean is that of the voxel and its six neighbours.
    add(level, weights.relief, here, -weights.relief / 7, dzz);
    add(level, -weights.relief / 7, dxx, -weights.relief / 7, dyy);
    Arrays.fill(w, 0);
    addSquares(w, 1, dxx, 1, dyy);
    addSquares(w, 2, dx, 2, dy);
    addSquares(w, 2, dxy, 2 * a2, dz);
    addSquares(w, 2 * a2, dxz, 2 * a2, dyz);
    addSquares(w, a2 * a2, dzz, 0, dzz);
    overRoot(w, variance, level, weights.weight, -weights.quietSquared);
  }

  private static void noiseAndLevel(
      float[] variance, float[] level, float[] blurred, Weights weights) {
    float dark = weights.darkVariance;
    float minusGain = -weights.gain;
    float minusLevel = -weights.background - LucyModel.LEAST_LEVEL;
    for (int i = 0; i < level.length; i++) {
      float signal = Math.abs(blurred[i]);
      variance[i] = dark - minusGain * signal;
      level[i] = signal - minusLevel;
    }
  }

  private static void overRoot(
      float[] squares, float[] variance, float[] level, float weight, float minusQuiet) {
    for (int i = 0; i < squares.length; i++) {
      squares[i] = weight / (level[i] * (float) Math.sqrt(squares[i] / variance[i] - minusQuiet));
    }
  }

  private void addPull(int z) {
    float a2 = weights.a2;
    float[] here = pull[z % 3];
    multiply(dx, 2, w, dx);
    multiply(dy, 2, w, dy);
    multiply(dz, 2 * a2, w, dz);
    addAdjoint(dx, 1, dxx, -1);
    addAdjoint(dy, 1, dyy, -row);
    addAdjoint(dx, 2, dxy, row);
    addAdjoint(dz, 2 * a2, dxz, 1);
    addAdjoint(dz, 2 * a2, dyz, row);
    shift(first, dx, -1);
    add(here, 1, first, -1, dx);
    shift(first, dy, -row);
    add(here, 1, first, -1, dy);
    multiply(dzz, a2 * a2, w, dzz);
    add(pull[(z + 2) % 3], -1, dzz);
    add(here, 2, dzz, -1, dz);
    add(pull[(z + 1) % 3], -1, dzz, 1, dz);
  }

  /**
   * Adds to {@code flux} what a weighted second difference, taken of it by an offset, sends back.
   */
  private void addAdjoint(float[] flux, float factor, float[] difference, int offset) {
    multiply(difference, factor, w, difference);
    shift(first, difference, -offset);
    add(flux, 1, first, -1, difference);
  }

  private void addStiffness(int z) {
    float a2 = weights.a2;
    float[] here = stiffness[z % 3];
    float[] next = stiffness[(z + 1) % 3];
    float[] alongX = second;
    float[] alongY = third;
    shift(alongX, w, -1);
    add(alongX, 1, w);
    shift(alongY, w, -row);
    add(alongY, 1, w);
    shift(dxx, alongX, 1);
    shift(dyy, alongY, row);
    shift(dxy, alongX, -row);
    add(here, 4, dxx, 4, dyy);
    add(here, 8, dxy, 4 * a2 + 8 * a2 * a2, w);
    add(here, 16 + 8 * a2, alongX, 8 + 8 * a2, alongY);
    add(next, 8 * a2, alongX, 8 * a2, alongY);
    add(next, 4 * a2 + 4 * a2 * a2, w);
    add(stiffness[(z + 2) % 3], 4 * a2 * a2, w);
  }

  /** gradient = S (gradient - pull) / (S + (scene + background) stiffness). */
  private void finish(Fields fields, Box tile, int z) {
    int x = tile.start(0);
    int y = tile.start(1);
    float[] gradient = first;
    float[] sensitivity = second;
    Volume out = fields.gradient;
    int width = Math.min(tile.shape().width(), out.width() - x);
    int height = Math.min(tile.shape().height(), out.height() - y);
    for (int line = 0; line < height && width > 0; line++) {
      int from = out.shape().index(x, y + line, z);
      int to = (HALO + line) * row + HALO;
      System.arraycopy(out.values(), from, gradient, to, width);
      System.arraycopy(fields.sensitivity.values(), from, sensitivity, to, width);
    }
    damp(stiffness[z % 3], sensitivity, scene[z % 3], -weights.background);
    subtract(gradient, gradient, pull[z % 3]);
    multiply(gradient, 1, gradient, stiffness[z % 3]);
    for (int line = 0; line < height && width > 0; line++) {
      int to = out.shape().index(x, y + line, z);
      System.arraycopy(gradient, (HALO + line) * row + HALO, out.values(), to, width);
    }
  }

  /** Replaces the stiffness by the share of the step that it leaves. */
  private static void damp(
      float[] stiffness, float[] sensitivity, float[] scene, float minusBackground) {
    for (int i = 0; i < stiffness.length; i++) {
      stiffness[i] =
          sensitivity[i] / (sensitivity[i] - (minusBackground - scene[i]) * stiffness[i]);
    }
  }
}
