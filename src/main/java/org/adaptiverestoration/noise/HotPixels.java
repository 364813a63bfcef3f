package org.adaptiverestoration.noise;

import java.util.List;
import org.adaptiverestoration.image.Volume;

/**
 * Tells hot pixels, alone or in pairs, from stars and beads. Light that came through the optics
 * also raises the neighbours of its brightest pixel, its shoulders; a fault of the sensor does not.
 */
final class HotPixels {
  /** The rule that finds none. */
  static final HotPixels NONE = new HotPixels(0, 0, false, false);

  /** How many deviations a peak must stand above its highest neighbour. */
  private static final double PROMINENCE = 7;

  /** Shoulders as a share of the peak. A Gaussian spot of deviation 0.5 pixels has 0.08. */
  private static final double HIGHEST_SHOULDERS = 0.03;

  /** A peak whose shoulders are under this share beyond doubt needs no others like it. */
  private static final double LONE_SHOULDERS = 0.04;

  /** Three standard errors of the shoulders, in deviations of the noise. */
  private static final double DOUBT = 1.5;

  /** In gains. One photon in 100 000 is higher, even where their heights spread exponentially. */
  private static final double HIGHEST_PHOTON = 6;

  private static final int FEWEST = 3;

  private final double noise;
  private final double leastHeight;
  private final boolean common;
  private final boolean blurred;

  private HotPixels(double noise, double leastHeight, boolean common, boolean blurred) {
    this.noise = noise;
    this.leastHeight = leastHeight;
    this.common = common;
    this.blurred = blurred;
  }

  /**
   * The rule for a channel. Where its {@code planes} show that hot pixels are common, any peak
   * without shoulders is one. Elsewhere, since a cosmic ray can strike where no sample was taken,
   * it is a peak so high that noise could not hide them.
   *
   * @param gain the mean height of one photon, or 0 if that is not known
   */
  static HotPixels in(List<Volume> planes, double noise, double gain) {
    double leastHeight = Math.max(PROMINENCE * noise, HIGHEST_PHOTON * gain);
    HotPixels rare = new HotPixels(noise, leastHeight, false, false);
    return noise == 0 ? NONE : new HotPixels(noise, leastHeight, rare.areCommonIn(planes), false);
  }

  boolean areCommon() {
    return common;
  }

  /** Whether single photons of this {@code gain} would pass for hot pixels. */
  boolean mistakesPhotons(double gain) {
    return this != NONE && HIGHEST_PHOTON * gain > leastHeight;
  }

  /** The rule for light that has no peaks of one pixel: it also finds the hot pixels on objects. */
  HotPixels inBlurredLight() {
    return this == NONE ? NONE : new HotPixels(noise, leastHeight, common, true);
  }

  boolean isHot(Surroundings around, int index) {
    if (this == NONE || !risesFromBeside(around, index)) {
      return false;
    }
    double height = heightOverAll(around, index);
    if (height > 0 && hasNoShoulders(shoulders(around, index), height)) {
      return true;
    }
    return common && blurred && isSharperThanBlur(around, index) || isOfPair(around, index);
  }

  private boolean hasNoShoulders(double shoulders, double height) {
    return common && shoulders < HIGHEST_SHOULDERS * height + noise
        || shoulders + DOUBT * noise < LONE_SHOULDERS * height;
  }

  /**
   * A blurred spot stands above its neighbours by little more than they differ among themselves.
   */
  private boolean isSharperThanBlur(Surroundings around, int index) {
    return around.read(index, 1).count() >= 3
        && around.data().values()[index] - around.max()
            > leastHeight + 2 * (around.max() - around.min());
  }

  /** Whether the pixel and its highest neighbour would each be hot without the other. */
  private boolean isOfPair(Surroundings around, int index) {
    if (heightOverRest(around, index) == 0) {
      return false;
    }
    int twin = around.highestBeside(index);
    return around.highestBeside(twin) == index
        && isBareWithoutTwin(around, index, twin)
        && heightOverRest(around, twin) > 0;
  }

  /** The shoulders are judged by the higher of the two, whose light they would mostly be. */
  private boolean isBareWithoutTwin(Surroundings around, int index, int twin) {
    int higher = around.data().values()[twin] > around.data().values()[index] ? twin : index;
    double height = heightOverRest(around, higher);
    double shoulders =
        around.read(higher, 1).withoutHighest().mean() - around.read(higher, 2, 2).median();
    return height > 0 && shoulders + DOUBT * noise < LONE_SHOULDERS * height;
  }

  /**
   * Noise hides the shoulders of a few faint stars, so the hot pixels must be most of the sharp
   * peaks and have no shoulders on average, or be so high that noise hides nothing.
   */
  private boolean areCommonIn(List<Volume> planes) {
    int peaks = 0;
    int hot = 0;
    int certain = 0;
    double relativeShoulders = 0;
    for (Volume plane : planes) {
      Surroundings around = new Surroundings(plane);
      for (int i = 0; i < plane.values().length; i++) {
        double height = risesFromBeside(around, i) ? heightOverAll(around, i) : 0;
        if (height > 0) {
          peaks++;
          double shoulders = shoulders(around, i);
          if (shoulders < HIGHEST_SHOULDERS * height + noise) {
            hot++;
            relativeShoulders += shoulders / height;
            certain += shoulders + DOUBT * noise < HIGHEST_SHOULDERS * height ? 1 : 0;
          }
        }
      }
    }
    boolean typical =
        hot >= FEWEST && 2 * hot > peaks && relativeShoulders < HIGHEST_SHOULDERS * hot;
    return typical || certain >= FEWEST && 20 * certain > peaks;
  }

  /**
   * A quick test that rules out nearly all pixels. One of the two beside a pixel may be its twin.
   */
  private boolean risesFromBeside(Surroundings around, int index) {
    float[] values = around.data().values();
    float value = values[index];
    return Float.isFinite(value)
        && (index > 0 && !(value - values[index - 1] <= leastHeight)
            || index + 1 < values.length && !(value - values[index + 1] <= leastHeight));
  }

  private double heightOverAll(Surroundings around, int index) {
    return heightOver(around.read(index, 1), index);
  }

  private double heightOverRest(Surroundings around, int index) {
    return heightOver(around.read(index, 1).withoutHighest(), index);
  }

  /**
   * How far a pixel stands above the highest of the neighbours just read, or 0 unless that is far.
   */
  private double heightOver(Surroundings around, int index) {
    if (around.count() < 2) {
      return 0;
    }
    double height = around.data().values()[index] - around.max();
    if (height <= Math.max(leastHeight, PROMINENCE * (around.max() - around.min()) / 3)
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
