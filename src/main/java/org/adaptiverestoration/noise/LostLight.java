package org.adaptiverestoration.noise;

import org.adaptiverestoration.image.LocalStatistics;
import org.adaptiverestoration.image.Volume;

/**
 * Gives back the light that smoothing takes from photon counts. A fit that weighs each pixel by its
 * own variance, or averages roots, trusts the dark pixels more, and so comes out too dark.
 */
public final class LostLight {
  private static final int RADIUS = 12;

  /** How far the correction reaches, in pixels. */
  public static final int REACH = 2 * RADIUS;

  private LostLight() {}

  /**
   * {@code result} plus what is {@code lost} at each pixel, averaged over a wide window and shared
   * out in proportion to the {@code light}, which is not negative.
   */
  public static Volume returned(Volume result, Volume lost, Volume light) {
    return widelyAveraged(lost)
        .combine(widelyAveraged(light), (missing, mean) -> mean > 0 ? missing / mean : 0)
        .combine(light, (share, own) -> share * own)
        .combine(result, Double::sum);
  }

  private static Volume widelyAveraged(Volume volume) {
    return LocalStatistics.mean(LocalStatistics.mean(volume, RADIUS), RADIUS);
  }
}
