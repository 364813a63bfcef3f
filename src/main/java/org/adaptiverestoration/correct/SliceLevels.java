package org.adaptiverestoration.correct;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.adaptiverestoration.deblur.solve.Assumptions;
import org.adaptiverestoration.image.Box;
import org.adaptiverestoration.image.Findings;
import org.adaptiverestoration.image.Recording;
import org.adaptiverestoration.image.Sample;
import org.adaptiverestoration.image.Shape;
import org.adaptiverestoration.image.Statistics;
import org.adaptiverestoration.image.Volume;
import org.adaptiverestoration.noise.PhotonNoise;
import org.adaptiverestoration.psf.Psf;

/**
 * Evens out flicker and bleaching through a widefield stack, each of whose slices should hold the
 * same light. In a confocal stack slices differ by nature, so the PSF must show that it is none.
 */
final class SliceLevels {
  static final String FLICKER = "flicker";

  private static final int FEWEST_SLICES = 8;
  private static final int CELLS_A_SIDE = 3;
  private static final int LEAST_CELL_SIDE = 4;
  private static final int SAMPLE_SIDE = 160;

  /**
   * Where its peak has fallen to this share, a widefield PSF's plane still holds all the light of
   * the focal one, and a bead's in a tight box most of it. A confocal PSF's holds under a half.
   */
  private static final double OUT_OF_FOCUS = 0.1;

  private static final double LIGHT_OUT_OF_FOCUS = 0.7;

  /** Levels that vary by less than this, RMS, change no result visibly. */
  private static final double HARMLESS = 0.005;

  private final Corrected data;
  private final double offset;

  /** For each frame and slice, the factor on the light above the offset. */
  private final double[][] gains;

  private double squaredFlicker;
  private double bleaching;
  private int levelledFrames;

  private SliceLevels(Corrected data, double offset) {
    this.data = data;
    this.offset = offset;
    this.gains = new double[data.frames()][];
    Arrays.setAll(gains, this::gainsOf);
  }

  /**
   * {@code data} with even slices and the same light in all. It reports {@code flicker}, the RMS of
   * the levels about their trend, and {@code bleaching}, the share lost from the first slice to the
   * last.
   */
  static Corrected levelled(Corrected data, Assumptions assumed) {
    Shape image = data.shape();
    if (image.depth() < FEWEST_SLICES
        || Math.min(image.width(), image.height()) < CELLS_A_SIDE * LEAST_CELL_SIDE
        || !keepsLightOutOfFocus(assumed.psf())) {
      return data;
    }
    SliceLevels levels =
        new SliceLevels(data, assumed.background().orElseGet(() -> offsetOf(data, assumed)));
    return levels.levelledFrames == 0
        ? data
        : data.readBy(levels::read)
            .withCeiling((frame, z) -> levels.scaled(data.ceiling(frame, z), frame, z))
            .reporting(levels.findings());
  }

  private static boolean keepsLightOutOfFocus(Psf psf) {
    Volume weights = psf.weights();
    int middle = weights.depth() / 2;
    Statistics focal = Statistics.of(weights.plane(middle));
    double light = 0;
    for (int step = -1; step <= 1; step += 2) {
      for (int z = middle; z >= 0 && z < weights.depth(); z += step) {
        Statistics plane = Statistics.of(weights.plane(z));
        if (plane.max() < OUT_OF_FOCUS * focal.max()) {
          light += plane.mean() / 2;
          break;
        }
      }
    }
    return light > LIGHT_OUT_OF_FOCUS * focal.mean();
  }

  /** The level at which the noise vanishes, which is the camera's offset or a little lower. */
  private static double offsetOf(Recording data, Assumptions assumed) {
    Shape image = data.shape();
    Box middle = Box.centred(new Shape(SAMPLE_SIDE, SAMPLE_SIDE).clippedTo(image), image.plane());
    Sample planes =
        Sample.spread(image.depth(), middle.shape(), z -> data.read(0, middle.moved(0, 0, z)));
    PhotonNoise photons = assumed.noiseIn(planes).photons();
    double darkest = Statistics.of(planes.typical()).min();
    return photons.isEvident() ? Math.max(0, Math.min(photons.offset(), darkest)) : 0;
  }

  private double[] gainsOf(int frame) {
    double[][] cells = cellLight(frame);
    double[] levels = CommonLevels.of(cells, data.shape().depth());
    double[] result = new double[levels.length];
    Arrays.fill(result, 1);
    double squares = Arrays.stream(levels).map(level -> level * level).average().orElse(0);
    if (Math.sqrt(squares) < HARMLESS) {
      return result;
    }
    levelledFrames++;
    double rise = CommonLevels.rise(levels);
    bleaching += Math.abs(rise) < HARMLESS ? 0 : 1 - StrictMath.exp(rise);
    squaredFlicker += CommonLevels.roughness(levels);
    double before = 0;
    double after = 0;
    for (double[] cell : cells) {
      for (int z = 0; z < levels.length; z++) {
        before += cell[z];
        after += cell[z] * StrictMath.exp(-levels[z]);
      }
    }
    double keepingLight = before / after;
    Arrays.setAll(result, z -> keepingLight * StrictMath.exp(-levels[z]));
    return result;
  }

  /** The mean light in each slice of those cells of the frame that were measured in all. */
  private double[][] cellLight(int frame) {
    Shape image = data.shape();
    double[][] light = new double[CELLS_A_SIDE * CELLS_A_SIDE][image.depth()];
    for (int z = 0; z < image.depth(); z++) {
      long[] counts = new long[light.length];
      for (Box strip : Survey.strips(image, z)) {
        Volume pixels = data.read(frame, strip);
        for (int y = strip.start(1); y < strip.end(1); y++) {
          int row = CELLS_A_SIDE * y / image.height();
          for (int x = 0; x < image.width(); x++) {
            float value = pixels.get(x, y - strip.start(1), 0);
            if (Float.isFinite(value)) {
              int cell = CELLS_A_SIDE * row + CELLS_A_SIDE * x / image.width();
              light[cell][z] += value - offset;
              counts[cell]++;
            }
          }
        }
      }
      for (int cell = 0; cell < light.length; cell++) {
        light[cell][z] /= counts[cell];
      }
    }
    List<double[]> lit = new ArrayList<>(Arrays.asList(light));
    lit.removeIf(cell -> Arrays.stream(cell).anyMatch(Double::isNaN));
    return lit.toArray(new double[0][]);
  }

  private float scaled(double value, int frame, int z) {
    return (float) (offset + gains[frame][z] * (value - offset));
  }

  private Volume read(int frame, Box box) {
    Volume pixels = data.read(frame, box);
    float[] values = pixels.values();
    int plane = box.shape().stride(2);
    for (int i = 0; i < values.length; i++) {
      values[i] = scaled(values[i], frame, box.start(2) + i / plane);
    }
    return pixels;
  }

  private Findings findings() {
    double flicker = Math.sqrt(squaredFlicker / levelledFrames);
    double lost = bleaching / levelledFrames;
    String trend =
        lost == 0
            ? ""
            : (lost < 0 ? " and rises by " : " and falls by ") + Survey.percent(Math.abs(lost));
    return Findings.NONE
        .with(FLICKER, flicker)
        .with("bleaching", lost)
        .withWarning(
            "The slices were levelled: their light flickers by "
                + Survey.percent(flicker)
                + trend
                + " through the stack. To keep it as recorded, set level_slices=never.");
  }
}
