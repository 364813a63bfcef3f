package org.adaptiverestoration.noise;

import org.adaptiverestoration.image.Parallel;
import org.adaptiverestoration.image.Volume;

/**
 * The impulse noise of a channel, as a rule that finds it in any plane, volume or tile: salt and
 * pepper, which are scattered pixels stuck at one value, and hot pixels, which stand far above
 * neighbours that show no trace of them. Each plane is examined by itself.
 */
public final class Spikes {
  /** The rule that finds nothing. */
  public static final Spikes NONE = new Spikes(new float[0], new double[0], Double.NaN, 0);

  /** A stuck value that is this much commoner around a pixel than by chance is a real area. */
  private static final double AREA_EXCESS = 0.3;

  private static final int AREA_RADIUS = 3;

  private final float[] levels;
  private final double[] rates;
  private final double hotPixelNoise;
  private final double fraction;
  private final boolean blurred;

  /**
   * @param levels the stuck values
   * @param rates the share of all pixels that is stuck at each
   * @param hotPixelNoise the noise above which hot pixels must stand, or NaN if there are none
   */
  Spikes(float[] levels, double[] rates, double hotPixelNoise, double fraction) {
    this(levels, rates, hotPixelNoise, fraction, false);
  }

  private Spikes(
      float[] levels, double[] rates, double hotPixelNoise, double fraction, boolean blurred) {
    this.blurred = blurred;
    this.levels = levels;
    this.rates = rates;
    this.hotPixelNoise = hotPixelNoise;
    this.fraction = fraction;
  }

  public boolean isPresent() {
    return levels.length > 0 || !Double.isNaN(hotPixelNoise);
  }

  /** The share of the measured pixels that are spikes, from 0 to 1. */
  public double fraction() {
    return fraction;
  }

  /** A copy of {@code data} with its spikes as NaN, or {@code data} itself if there are none. */
  public Volume masked(Volume data) {
    if (!isPresent()) {
      return data;
    }
    Volume masked = data.copy();
    Parallel.forRows(
        data.shape().rows(),
        data.width(),
        (from, to) -> {
          Surroundings around = new Surroundings(data);
          for (int i = from * data.width(); i < to * data.width(); i++) {
            if (isSpike(around, data.values()[i], i)) {
              masked.values()[i] = Float.NaN;
            }
          }
        });
    return masked;
  }

  private boolean isSpike(Surroundings around, float value, int index) {
    for (int k = 0; k < levels.length; k++) {
      if (value == levels[k]) {
        return around.read(index, AREA_RADIUS).shareOf(value) < rates[k] + AREA_EXCESS;
      }
    }
    return !Double.isNaN(hotPixelNoise)
        && (HotPixels.isHot(around, index, hotPixelNoise)
            || blurred && HotPixels.isSharperThanBlur(around, index, hotPixelNoise));
  }

  /** The rule for light that has no peaks of one pixel: it also finds the hot pixels on objects. */
  Spikes inBlurredLight() {
    return new Spikes(levels, rates, hotPixelNoise, fraction, true);
  }

  Spikes withFraction(double measured) {
    return new Spikes(levels, rates, hotPixelNoise, measured);
  }

  Spikes withHotPixels(double noise) {
    return new Spikes(levels, rates, noise, fraction);
  }
}
