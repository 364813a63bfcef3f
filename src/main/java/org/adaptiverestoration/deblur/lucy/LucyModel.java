package org.adaptiverestoration.deblur.lucy;

import java.util.Arrays;
import org.adaptiverestoration.deblur.solve.ConjugateGradients;
import org.adaptiverestoration.fft.Fft;
import org.adaptiverestoration.fft.Spectrum;
import org.adaptiverestoration.image.Boundary;
import org.adaptiverestoration.image.Box;
import org.adaptiverestoration.image.Parallel;
import org.adaptiverestoration.image.Shape;
import org.adaptiverestoration.image.Statistics;
import org.adaptiverestoration.image.Volume;
import org.adaptiverestoration.psf.Psf;

/**
 * What Richardson-Lucy knows about one piece: data = PSF * scene + background inside the frame, on
 * a grid with a margin where nothing was measured. Scenes on the grid are in units of the largest
 * datum, so that no threshold depends on the image's scale.
 */
public final class LucyModel {
  /** The blurred scene is not trusted below this, where the transforms' rounding errors lie. */
  static final float LEAST_LEVEL = 1e-6f;

  /** Voxels that the frame sees less than this take shorter steps, or they would amplify noise. */
  private static final float LEAST_SENSITIVITY = 0.1f;

  /** A PSF that reaches no further than this, or a quarter of the frame, gets full margins. */
  private static final int SHORT_REACH = 16;

  private final Volume data;
  private final Fft fft;
  private final Box frame;
  private final Spectrum transfer;
  private final TiedMargins margins;
  private final float[] sensitivity;
  private final double unit;
  private final float perUnit;
  private final double measured;
  private final float lift;
  private final float background;
  private final ThreadLocal<float[][]> rowCopies;

  /**
   * Both sides of the model are raised by {@code lift}, which turns noise around zero into counts;
   * data that are still negative are read as 0.
   */
  public LucyModel(Volume data, Psf psf, Boundary boundary, double background, double lift) {
    this.data = data;
    int width = data.width();
    this.rowCopies = ThreadLocal.withInitial(() -> new float[2][width]);
    this.lift = (float) lift;
    Shape grid = grid(data.shape(), psf, boundary);
    fft = Fft.of(grid);
    frame = Box.centred(data.shape(), grid);
    transfer = psf.transfer(fft);
    margins = new TiedMargins(grid, frame, boundary);
    double largest = Math.max(Statistics.of(data).max(), background) + lift;
    unit = largest > Float.MIN_NORMAL ? largest : 1;
    perUnit = (float) (1 / unit);
    this.background = lifted((float) background);
    sensitivity = new float[grid.voxels()];
    measured = Math.max(1, sumRows(this::markMeasured));
    backProject(sensitivity);
    Parallel.forRange(sensitivity.length, (from, to) -> raise(sensitivity, from, to));
  }

  /** A sum over one row of the frame, which starts at {@code from} in the data. */
  interface RowSum {
    double sum(int from, int onGrid, int count);
  }

  /**
   * The opposite margins of an unknown scene may overlap, since they only have to explain the haze
   * that reaches the frame. That saves most of the padding for a PSF as large as the image.
   */
  static Shape grid(Shape frame, Psf psf, Boundary boundary) {
    if (boundary == Boundary.PERIODIC && Fft.fastShape(frame).equals(frame)) {
      return frame;
    }
    return Fft.fastShape(
        Shape.of(
            axis -> {
              int radius = psf.radius(axis);
              int most =
                  boundary == Boundary.ESTIMATE
                      ? Math.max(SHORT_REACH, frame.size(axis) / 4)
                      : radius;
              return frame.size(axis) + radius + Math.min(radius, most);
            }));
  }

  private double markMeasured(int from, int at, int count) {
    int marked = 0;
    for (int i = 0; i < count; i++) {
      if (Float.isFinite(data.values()[from + i])) {
        sensitivity[at + i] = 1;
        marked++;
      }
    }
    return marked;
  }

  private static void raise(float[] values, int from, int to) {
    for (int i = from; i < to; i++) {
      values[i] = Math.max(values[i], LEAST_SENSITIVITY);
    }
  }

  Shape grid() {
    return fft.shape();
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

  /** The background, lifted, in the grid's units. */
  float background() {
    return background;
  }

  /** What the datum at {@code index} has more than a blurred scene; 0 if it is missing. */
  float residual(int index, float blurred) {
    float value = data.values()[index];
    return Float.isFinite(value) ? lifted(value) - background - blurred : 0;
  }

  private float lifted(float value) {
    return Math.max(0, (value + lift) * perUnit);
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

  /** The datum at {@code index}, lifted and in the grid's units; 0 if it is missing. */
  float datum(int index) {
    float value = data.values()[index];
    return Float.isFinite(value) ? lifted(value) : 0;
  }

  /** Blurs {@code scene}; outside the frame {@code out} is defined only if {@code everywhere}. */
  void blur(float[] scene, float[] out, boolean everywhere) {
    fft.convolveInto(everywhere ? Box.of(grid()) : frame, scene, transfer, out);
  }

  /**
   * Replaces a blurred scene by data / (blurred + background) - 1, and by 0 where nothing was
   * measured. Returns the sum of the squared residuals.
   */
  double compare(float[] blurred) {
    clearMargins(blurred);
    // With nothing measured the count is 1 too, which a single missing pixel would match.
    boolean whole = Float.isFinite(data.values()[0]) && measured == data.shape().count();
    return sumRows(
        (from, at, count) ->
            whole
                ? compareWholeRow(blurred, from, at, count)
                : compareRow(blurred, from, at, count));
  }

  /**
   * Like {@link #compareRow} with no missing pixel; on copies, so that the loops are vectorised.
   */
  private double compareWholeRow(float[] blurred, int from, int at, int count) {
    float[] seen = rowCopies.get()[0];
    float[] fit = rowCopies.get()[1];
    System.arraycopy(data.values(), from, seen, 0, count);
    System.arraycopy(blurred, at, fit, 0, count);
    float level = background;
    float offset = lift;
    float scale = perUnit;
    for (int i = 0; i < seen.length; i++) {
      seen[i] = Math.max(0, (seen[i] + offset) * scale) - level - fit[i];
    }
    for (int i = 0; i < seen.length; i++) {
      fit[i] = seen[i] / Math.max(LEAST_LEVEL, fit[i] + level);
    }
    System.arraycopy(fit, 0, blurred, at, count);
    return ConjugateGradients.dot(seen, seen, 0, count);
  }

  private double compareRow(float[] blurred, int from, int at, int count) {
    double squares = 0;
    for (int i = 0; i < count; i++) {
      float residual = residual(from + i, blurred[at + i]);
      float expected = blurred[at + i] + background;
      blurred[at + i] = residual / (expected > LEAST_LEVEL ? expected : LEAST_LEVEL);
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
    fft.correlateFrom(frame, values, transfer, values);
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

  /**
   * Writes the frame of {@code scene} in the image's units, with values up to {@code floor} as 0.
   */
  void toImage(float[] scene, float floor, float[] out) {
    sumRows(
        (from, at, count) -> {
          for (int i = 0; i < count; i++) {
            out[from + i] = scene[at + i] > floor ? (float) (scene[at + i] * unit) : 0;
          }
          return 0;
        });
  }
}
