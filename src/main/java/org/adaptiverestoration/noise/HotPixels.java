package org.adaptiverestoration.noise;

import java.util.List;
import org.adaptiverestoration.image.Volume;

/**
 * Tells hot pixels from stars and beads. Light that came through the optics also raises the
 * neighbours of its brightest pixel, its shoulders; a fault of the sensor does not.
 */
final class HotPixels {
  /** How many deviations a peak must stand above its highest neighbour. */
  private static final double PROMINENCE = 7;

  /** Shoulders as a share of the peak. A Gaussian spot of deviation 0.5 pixels has 0.08. */
  private static final double HIGHEST_SHOULDERS = 0.03;

  private static final int FEWEST = 3;

  private HotPixels() {}

  static boolean isHot(Surroundings around, int index, double noise) {
    double height = peakHeight(around, index, noise);
    return height > 0 && shoulders(around, index) < HIGHEST_SHOULDERS * height + noise;
  }

  /**
   * A blurred spot stands above its neighbours by little more than they differ among themselves.
   */
  static boolean isSharperThanBlur(Surroundings around, int index, double noise) {
    return risesFromBeside(around, index, noise)
        && around.read(index, 1).count() >= 3
        && around.data().values()[index] - around.max()
            > PROMINENCE * noise + 2 * (around.max() - around.min());
  }

  /**
   * Whether the planes hold hot pixels. Noise hides the shoulders of a few faint stars, so the hot
   * ones must be most of the sharp peaks and have no shoulders on average, or be so high that noise
   * hides nothing.
   */
  static boolean arePresent(List<Volume> planes, double noise) {
    int peaks = 0;
    int hot = 0;
    int certain = 0;
    double relativeShoulders = 0;
    for (Volume plane : planes) {
      Surroundings around = new Surroundings(plane);
      for (int i = 0; i < plane.values().length; i++) {
        double height = peakHeight(around, i, noise);
        if (height > 0) {
          peaks++;
          if (isHot(around, i, noise)) {
            hot++;
            double shoulders = shoulders(around, i);
            relativeShoulders += shoulders / height;
            certain += shoulders + 1.5 * noise < HIGHEST_SHOULDERS * height ? 1 : 0;
          }
        }
      }
    }
    boolean typical =
        hot >= FEWEST && 2 * hot > peaks && relativeShoulders < HIGHEST_SHOULDERS * hot;
    return typical || certain >= FEWEST && 20 * certain > peaks;
  }

  /** How far a pixel stands above its highest neighbour, or 0 unless that is far. */
  private static double peakHeight(Surroundings around, int index, double noise) {
    return risesFromBeside(around, index, noise) ? heightOverAll(around, index, noise) : 0;
  }

  /** A quick test that rules out nearly all pixels. */
  private static boolean risesFromBeside(Surroundings around, int index, double noise) {
    float[] values = around.data().values();
    int beside = index % around.data().width() > 0 ? index - 1 : index + 1;
    return beside < values.length
        && Float.isFinite(values[index])
        && !(values[index] - values[beside] <= PROMINENCE * noise);
  }

  private static double heightOverAll(Surroundings around, int index, double noise) {
    if (around.read(index, 1).count() < 3) {
      return 0;
    }
    double height = around.data().values()[index] - around.max();
    if (height <= PROMINENCE * Math.max(noise, (around.max() - around.min()) / 3)
        || around.read(index, 2, 2).count() < 3) {
      return 0;
    }
    double spread = around.medianDistance(around.median()) / NoiseEstimator.MEDIAN_DISTANCE;
    return height > PROMINENCE * spread ? height : 0;
  }

  private static double shoulders(Surroundings around, int index) {
    return around.read(index, 1).mean() - around.read(index, 2, 2).median();
  }
}
