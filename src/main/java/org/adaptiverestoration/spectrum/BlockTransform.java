package org.adaptiverestoration.spectrum;

import java.util.Arrays;
import java.util.function.Supplier;
import org.adaptiverestoration.image.Borders;
import org.adaptiverestoration.image.Boundary;
import org.adaptiverestoration.image.Box;
import org.adaptiverestoration.image.Parallel;
import org.adaptiverestoration.image.Progress;
import org.adaptiverestoration.image.SettingException;
import org.adaptiverestoration.image.Shape;
import org.adaptiverestoration.image.Volume;

/**
 * Cuts a plane into overlapping windowed blocks, lets a caller change their spectra, and adds them
 * up again (Neyt eqs. 6 to 8, with the sum of the squared windows as the weight). Unchanged spectra
 * give back the plane.
 */
public final class BlockTransform {
  /** Changes the spectra of a row of blocks. Each thread has its own. */
  public interface Shrinker {
    /**
     * {@code blocks} holds the spectra of each input; those of the first become the result. Lane
     * {@code i} is the block in column {@code firstColumn + i} of block row {@code row}.
     */
    void shrink(BlockSpectra[] blocks, int firstColumn, int row);
  }

  /** The most blocks side by side, and so the length of a shrinker's own arrays. */
  public static final int LANES = 272;

  /** Bands of this many windows' height are the parallel tasks. */
  private static final int BAND_WINDOWS = 2;

  private final BlockWindow window;
  private final int stride;

  public BlockTransform(BlockWindow window, int stride) {
    SettingException.require(
        stride >= 1 && stride <= window.size(),
        "stride must be from 1 to the window's size, " + window.size() + ".");
    this.window = window;
    this.stride = stride;
  }

  public BlockWindow window() {
    return window;
  }

  /** How far the first block starts before the frame, so that all pixels are covered alike. */
  private int lead() {
    return (window.size() - 1) / stride * stride;
  }

  /** The number of blocks across and down {@code frame}. */
  public Shape blocks(Shape frame) {
    return new Shape(
        (lead() + frame.width() - 1) / stride + 1, (lead() + frame.height() - 1) / stride + 1);
  }

  /** The block, on either axis, whose middle is nearest to a pixel of the frame. */
  public int nearestBlock(int coordinate, int blocks) {
    double position = (coordinate + lead() - (window.size() - 1) / 2.0) / stride;
    return Borders.clamp((int) Math.round(position), blocks);
  }

  /**
   * The part {@code frame} of the first input, as changed by the shrinker. The inputs have one
   * shape, and continue past their edges as {@code outside} says.
   */
  public Volume apply(Box frame, Boundary outside, Supplier<Shrinker> shrinker, Volume... inputs) {
    Shape blocks = blocks(frame.shape());
    Shape covered = Shape.of(a -> a == 2 ? 1 : (blocks.size(a) - 1) * stride + window.size());
    Box area = new Box(frame.start(0) - lead(), frame.start(1) - lead(), 0, covered);
    Volume[] planes =
        Arrays.stream(inputs)
            .map(input -> Borders.extend(input, area, outside))
            .toArray(Volume[]::new);
    Volume sum = new Volume(covered);
    int bandRows = BAND_WINDOWS * window.size() / stride;
    int bands = (blocks.height() - 1) / bandRows + 1;
    int lanes = (blocks.width() - 1) / ((blocks.width() - 1) / LANES + 1) + 1;
    // Bands that are two apart share no pixel, so the order of the sums is fixed.
    for (int parity = 0; parity < 2; parity++) {
      int first = parity;
      Parallel.forEach(
          (bands + 1 - parity) / 2,
          () -> new BlockRow(window, stride, planes, lanes, shrinker.get()),
          (worker, task) -> {
            int top = (2 * task + first) * bandRows;
            for (int column = 0; column < blocks.width(); column += lanes) {
              for (int row = top; row < Math.min(top + bandRows, blocks.height()); row++) {
                Progress.checkCancelled();
                worker.process(column, row, Math.min(lanes, blocks.width() - column), sum);
              }
            }
          });
      Progress.report((parity + 1) / 2.0);
    }
    return normalised(sum, frame.shape());
  }

  private Volume normalised(Volume sum, Shape frame) {
    double[] cover = new double[stride];
    for (int i = 0; i < window.size(); i++) {
      cover[i % stride] += window.weight(i) * window.weight(i) * window.size();
    }
    float[] across = new float[frame.width()];
    for (int x = 0; x < across.length; x++) {
      across[x] = (float) (1 / cover[x % stride]);
    }
    Volume result = sum.crop(new Box(lead(), lead(), 0, frame));
    float[] values = result.values();
    Parallel.forRows(
        frame.height(),
        frame.width(),
        (from, to) -> {
          for (int y = from; y < to; y++) {
            float down = (float) (1 / cover[y % stride]);
            for (int x = 0; x < across.length; x++) {
              values[y * across.length + x] *= across[x] * down;
            }
          }
        });
    return result;
  }
}
