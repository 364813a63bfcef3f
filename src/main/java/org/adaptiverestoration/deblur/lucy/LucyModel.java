package org.adaptiverestoration.deblur.lucy;

import java.util.Arrays;
import org.adaptiverestoration.deblur.operator.BlurOperator;
import org.adaptiverestoration.deblur.operator.BlurPlan;
import org.adaptiverestoration.deblur.solve.ConjugateGradients;
import org.adaptiverestoration.image.Box;
import org.adaptiverestoration.image.Parallel;
import org.adaptiverestoration.image.Piece;
import org.adaptiverestoration.image.Shape;
import org.adaptiverestoration.image.Statistics;
import org.adaptiverestoration.image.Volume;

/**
 * What Richardson-Lucy knows about one piece: data = PSF * scene + background inside the frame, on
 * a grid with a margin where nothing was measured. Scenes on the grid are in units of the largest
 * datum, so that no threshold depends on the image's scale.
 */
final class LucyModel {
  /** The blurred scene is not trusted below this, where the transforms' rounding errors lie. */
  static final float LEAST_LEVEL = 1e-6f;

  /** Voxels that the frame sees less than this take shorter steps, or they would amplify noise. */
  private static final float LEAST_SENSITIVITY = 0.1f;

  /**
   * The same for an approximate blur, which can predict no light where there is some. It was set on
   * bright beads with no background, which diverge without it.
   */
  private static final float LEAST_APPROXIMATE_LEVEL = 3e-4f;

  private final Volume data;
  private final float leastLevel;
  private final BlurOperator blur;
  private final Box frame;
  private final TiedMargins margins;
  private final float[] sensitivity;
  private final double unit;
  private final float perUnit;
  private final double measured;
  private final float countingOffset;
  private final float background;
  private final Photometry photometry;

  /** By slice, the datum from which a pixel says only that it is at least as bright. */
  private final float[] ceilings;

  /** Whether each row of the data has neither a missing nor a saturated pixel. */
  private final boolean[] plainRows;

  private final ThreadLocal<float[][]> rowCopies;

  /**
   * For {@code data} that stand for the slices of {@code piece}. Those that are negative even when
   * the counting offset is added are read as 0.
   */
  LucyModel(Piece piece, Volume data, BlurPlan plan, Photometry photometry) {
    this.photometry = photometry;
    this.data = data;
    leastLevel = plan.isApproximate() ? LEAST_APPROXIMATE_LEVEL : LEAST_LEVEL;
    int width = data.width();
    rowCopies = ThreadLocal.withInitial(() -> new float[2][width]);
    countingOffset = (float) photometry.countingOffset();
    blur = plan.on(data.shape(), piece.window().start(2));
    Shape grid = blur.grid();
    frame = blur.frame();
    margins = new TiedMargins(grid, frame, plan.boundary());
    double largest =
        Math.max(Statistics.of(data).max(), photometry.black()) + photometry.countingOffset();
    unit = largest > Float.MIN_NORMAL ? largest : 1;
    perUnit = (float) (1 / unit);
    background = asCounts((float) photometry.black());
    ceilings = new float[data.depth()];
    for (int z = 0; z < ceilings.length; z++) {
      // Only in a volume does light out of focus tell how bright a saturated object is.
      ceilings[z] = data.depth() > 1 ? (float) piece.ceiling(z) : Float.POSITIVE_INFINITY;
    }
    plainRows = new boolean[data.shape().rows()];
    sensitivity = new float[grid.voxels()];
    measured = Math.max(1, sumRows(this::markMeasured));
    backProject(sensitivity);
    Parallel.forRange(sensitivity.length, (from, to) -> raise(sensitivity, from, to));
  }

  /** A sum over one row of the frame, which starts at {@code from} in the data. */
  interface RowSum {
    double sum(int from, int onGrid, int count);
  }

  private double markMeasured(int from, int at, int count) {
    int marked = 0;
    int plain = 0;
    float ceiling = ceilingAt(from);
    for (int i = 0; i < count; i++) {
      if (Float.isFinite(data.values()[from + i])) {
        sensitivity[at + i] = 1;
        marked++;
        plain += data.values()[from + i] < ceiling ? 1 : 0;
      }
    }
    plainRows[from / count] = plain == count;
    return marked;
  }

  private static void raise(float[] values, int from, int to) {
    for (int i = from; i < to; i++) {
      values[i] = Math.max(values[i], LEAST_SENSITIVITY);
    }
  }

  Shape grid() {
    return blur.grid();
  }

  /** Where the data lie on the grid. */
  Box frame() {
    return frame;
  }

  TiedMargins margins() {
    return margins;
  }

  /** The share of each voxel's light that falls on measured pixels. */
  float[] sensitivity() {
    return sensitivity;
  }

  /** The shape of the data. */
  Shape shape() {
    return data.shape();
  }

  /** What 1 on the grid is in the image's units. */
  double unit() {
    return unit;
  }

  /** A variance in the grid's units, no smaller than that of rounding. */
  float inSquaredUnits(double variance) {
    return (float) (variance / unit / unit) + LEAST_LEVEL * LEAST_LEVEL;
  }

  /** The background, as counts in the grid's units. */
  float background() {
    return background;
  }

  /**
   * What the datum at {@code index} has more than a blurred scene; 0 if it is missing or allows it.
   */
  float residual(int index, float blurred) {
    float value = data.values()[index];
    if (!Float.isFinite(value)) {
      return 0;
    }
    float ceiling = ceilingAt(index);
    return value < ceiling
        ? asCounts(value) - background - blurred
        : Math.max(0, asCounts(ceiling) - background - blurred);
  }

  private float ceilingAt(int index) {
    return ceilings.length == 1 ? ceilings[0] : ceilings[index / data.shape().stride(2)];
  }

  private float asCounts(float value) {
    return Math.max(0, (value + countingOffset) * perUnit);
  }

  /** The number of measured pixels, or 1 if there is none. */
  double measured() {
    return measured;
  }

  /** The mean of the data above the background: the flat scene to start from. */
  float meanSignal() {
    return (float) (sumRows(this::signalOfRow) / measured);
  }

  private double signalOfRow(int from, int at, int count) {
    double sum = 0;
    for (int i = from; i < from + count; i++) {
      sum += Math.max(0, residual(i, 0));
    }
    return sum;
  }

  /** The datum at {@code index}, as counts in the grid's units; 0 if it is missing. */
  float datum(int index) {
    float value = data.values()[index];
    return Float.isFinite(value) ? asCounts(value) : 0;
  }

  /** Blurs {@code scene}; outside the frame {@code out} is defined only if {@code everywhere}. */
  void blur(float[] scene, float[] out, boolean everywhere) {
    blur.apply(scene, everywhere ? Box.of(grid()) : frame, out);
  }

  /**
   * Replaces a blurred scene by data / (blurred + background) - 1, and by 0 where nothing was
   * measured. Returns the sum of the squared residuals.
   */
  double compare(float[] blurred) {
    clearMargins(blurred);
    return sumRows(
        (from, at, count) ->
            plainRows[from / count]
                ? compareWholeRow(blurred, from, at, count)
                : compareRow(blurred, from, at, count));
  }

  /** Like {@link #compareRow} for a plain row; on copies, so that the loops are vectorised. */
  private double compareWholeRow(float[] blurred, int from, int at, int count) {
    float[] seen = rowCopies.get()[0];
    float[] fit = rowCopies.get()[1];
    System.arraycopy(data.values(), from, seen, 0, count);
    System.arraycopy(blurred, at, fit, 0, count);
    float level = background;
    float offset = countingOffset;
    float scale = perUnit;
    float least = leastLevel;
    for (int i = 0; i < seen.length; i++) {
      seen[i] = Math.max(0, (seen[i] + offset) * scale) - level - fit[i];
    }
    for (int i = 0; i < seen.length; i++) {
      fit[i] = seen[i] / Math.max(least, fit[i] + level);
    }
    System.arraycopy(fit, 0, blurred, at, count);
    return ConjugateGradients.dot(seen, seen, 0, count);
  }

  private double compareRow(float[] blurred, int from, int at, int count) {
    double squares = 0;
    for (int i = 0; i < count; i++) {
      float residual = residual(from + i, blurred[at + i]);
      float expected = blurred[at + i] + background;
      blurred[at + i] = residual / (expected > leastLevel ? expected : leastLevel);
      squares += residual * residual;
    }
    return squares;
  }

  private void clearMargins(float[] values) {
    int width = grid().width();
    int height = grid().height();
    Parallel.forRows(
        grid().rows(),
        width,
        (from, to) -> {
          for (int row = from; row < to; row++) {
            boolean measured = inFrame(1, row % height) && inFrame(2, row / height);
            Arrays.fill(
                values, row * width, row * width + (measured ? frame.start(0) : frame.end(0)), 0);
            Arrays.fill(values, row * width + frame.end(0), (row + 1) * width, 0);
          }
        });
  }

  private boolean inFrame(int axis, int coordinate) {
    return coordinate >= frame.start(axis) && coordinate < frame.end(axis);
  }

  /** The adjoint of blurring, in place, for values that are 0 outside the frame. */
  void backProject(float[] values) {
    blur.adjoint(values);
    margins.gather(values);
  }

  /** Adds up {@code term} over the rows of the frame, always in the same order. */
  double sumRows(RowSum term) {

    int width = data.width();
    return Parallel.sumRows(
        data.shape().rows(),
        width,
        (first, end) -> {
          double sum = 0;
          for (int row = first; row < end; row++) {
            int y = frame.start(1) + row % data.height();
            int z = frame.start(2) + row / data.height();
            sum += term.sum(row * width, grid().index(frame.start(0), y, z), width);
          }
          return sum;
        });
  }

  /** The frame of {@code scene} in the image's units; values up to {@code least} are its floor. */
  Volume sceneInFrame(float[] scene, float least) {
    return inFrame(scene, least, photometry.floor());
  }

  /** The data that a {@code blurred} scene predicts. */
  Volume predictedData(float[] blurred) {
    return inFrame(blurred, 0, photometry.black());
  }

  private Volume inFrame(float[] onGrid, float least, double level) {
    float[] out = new float[data.values().length];
    sumRows(
        (from, at, count) -> {
          for (int i = 0; i < count; i++) {
            out[from + i] = (float) ((onGrid[at + i] > least ? onGrid[at + i] * unit : 0) + level);
          }
          return 0;
        });
    return new Volume(shape(), out);
  }
}
