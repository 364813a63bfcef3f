package org.adaptiverestoration.denoise;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.adaptiverestoration.image.SettingException;

/** The immutable settings of adaptive neighbourhoods. What is left open is chosen for the image. */
public final class RegionSettings {
  /** Everything left open. */
  public static final RegionSettings AUTOMATIC =
      new RegionSettings(OptionalDouble.empty(), false, OptionalInt.empty(), OptionalInt.empty());

  private static final int PUBLISHED_SIZE = 25;
  private static final int PUBLISHED_BACKGROUND = 3;

  /**
   * Guide smoothing, tolerance in noise deviations, size, and the Wiener gain's share: from fine
   * detail in little noise to smooth objects in much noise.
   */
  private static final List<double[]> LADDER =
      Arrays.asList(
          new double[] {0.7, 2.2, 25, 1},
          new double[] {0.75, 1.35, 37, 0.9},
          new double[] {0.8, 1.05, 65, 0.1},
          new double[] {1.1, 0.8, 65, 0},
          new double[] {1.5, 0.6, 81, 0});

  private final OptionalDouble tolerance;
  private final boolean multiplicative;
  private final OptionalInt size;
  private final OptionalInt backgroundWidth;

  private RegionSettings(
      OptionalDouble tolerance, boolean multiplicative, OptionalInt size, OptionalInt background) {
    this.tolerance = tolerance;
    this.multiplicative = multiplicative;
    this.size = size;
    this.backgroundWidth = background;
  }

  /** Eq. 4.1: a region holds pixels within {@code difference} of its seed, in image units. */
  public RegionSettings withAdditiveTolerance(double difference) {
    return new RegionSettings(checked(difference), false, size, backgroundWidth);
  }

  /** Eq. 4.2: a region holds pixels that differ from its seed by at most {@code share} of it. */
  public RegionSettings withMultiplicativeTolerance(double share) {
    return new RegionSettings(checked(share), true, size, backgroundWidth);
  }

  private static OptionalDouble checked(double tolerance) {
    SettingException.require(tolerance >= 0, "tolerance must not be negative.");
    return OptionalDouble.of(tolerance);
  }

  /** With at most {@code pixels} in a region: the thesis's Q. */
  public RegionSettings withSize(int pixels) {
    SettingException.positive("region_size", pixels);
    return new RegionSettings(tolerance, multiplicative, OptionalInt.of(pixels), backgroundWidth);
  }

  /** With the layer around a region, from which spikes are replaced, {@code pixels} wide. */
  public RegionSettings withBackgroundWidth(int pixels) {
    SettingException.positive("background_width", pixels);
    return new RegionSettings(tolerance, multiplicative, size, OptionalInt.of(pixels));
  }

  OptionalInt size() {
    return size;
  }

  RegionRule ruleFor(ChannelNoise noise, boolean published) {
    if (published) {
      return new RegionRule(
          0,
          tolerance.orElse(Double.POSITIVE_INFINITY),
          multiplicative,
          size.orElse(PUBLISHED_SIZE),
          backgroundWidth.orElse(PUBLISHED_BACKGROUND),
          noise.assumed(),
          0);
    }
    double[] rung =
        noise.best(
            LADDER,
            (tried, plane) ->
                AUTOMATIC
                    .refined(tried, noise.actual())
                    .subtractNoise(MixedNoiseSmoother.filled(plane))
                    .volume());
    return refined(rung, noise.assumed());
  }

  private RegionRule refined(double[] rung, double deviation) {
    return new RegionRule(
        rung[0],
        tolerance.orElse(rung[1] * deviation),
        multiplicative,
        size.orElse((int) rung[2]),
        backgroundWidth.orElse(1),
        deviation,
        rung[3]);
  }
}
