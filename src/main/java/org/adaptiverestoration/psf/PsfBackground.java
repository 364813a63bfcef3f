package org.adaptiverestoration.psf;

import java.util.Arrays;
import org.adaptiverestoration.image.LocalStatistics;
import org.adaptiverestoration.image.Shape;
import org.adaptiverestoration.image.Statistics;
import org.adaptiverestoration.image.Volume;

/** The offset and the noise under a measured PSF, read from the outermost pixels of its planes. */
public final class PsfBackground {
  private static final double MAD_TO_DEVIATION = 1.4826;
  private static final double SIGNIFICANT = 3.5;
  private static final int[] SMOOTHING_RADII = {4, 2, 1};

  private final Volume image;
  private final double level;
  private final double noise;

  private PsfBackground(Volume image, double level, double noise) {
    this.image = image;
    this.level = level;
    this.noise = noise;
  }

  /** Measures the background of {@code image}, whose pixels are finite. */
  public static PsfBackground of(Volume image) {
    float[] rim = new float[2 * (image.width() + image.height()) * image.depth()];
    float[] steps = new float[rim.length];
    int count = 0;
    for (int row = 0; row < image.shape().rows(); row++) {
      int y = row % image.height();
      boolean whole = image.height() > 1 && (y == 0 || y == image.height() - 1);
      boolean onlyColumn = image.width() == 1;
      for (int x = 0; x < image.width(); x += whole || onlyColumn ? 1 : image.width() - 1) {
        if (whole || !onlyColumn || image.height() == 1) {
          rim[count] = image.values()[row * image.width() + x];
          steps[count] = count == 0 ? 0 : Math.abs(rim[count] - rim[count - 1]);
          count++;
        }
      }
    }
    double noise = MAD_TO_DEVIATION * Statistics.median(steps, count) / Math.sqrt(2);
    // The mean of the middle half resists stray light like a median, but is not quantised.
    Arrays.sort(rim, 0, count);
    double level = Statistics.of(Arrays.copyOfRange(rim, count / 4, count - count / 4)).mean();
    return new PsfBackground(image, level, noise);
  }

  /** Likewise, from plane {@code z} alone: out of focus, the outermost pixels hold light. */
  static PsfBackground inFocus(Volume image, int z) {
    return new PsfBackground(image, of(image.plane(z)).level, of(image).noise);
  }

  double noise() {
    return noise;
  }

  /** In the image's units. */
  public double level() {
    return level;
  }

  /** The share of the image's sum that a uniform background at this level makes up. */
  public double share() {
    return level / Statistics.of(image).mean();
  }

  /**
   * The image less its background, and not negative. Clipping alone would turn the noise into a
   * pedestal, so a faint voxel takes the narrowest local mean that stands out of the noise, or 0.
   */
  public Volume removed() {
    Volume signal = image.map(value -> value - level);
    // Bright voxels are kept as they are, and must not be smeared into their neighbours.
    Volume faint = signal.map(value -> value > SIGNIFICANT * noise ? 0 : value);
    Volume counted = signal.map(value -> value > SIGNIFICANT * noise ? 0 : 1);
    Volume cleaned = new Volume(image.shape());
    for (int radius : SMOOTHING_RADII) {
      double least = SIGNIFICANT * noise / Math.sqrt(windowVoxels(radius));
      Volume mean =
          LocalStatistics.mean(faint, radius)
              .combine(
                  LocalStatistics.mean(counted, radius),
                  (sum, share) -> share > 1e-3 && sum > least * Math.sqrt(share) ? sum / share : 0);
      cleaned = cleaned.combine(mean, (wider, narrow) -> narrow > 0 ? narrow : wider);
    }
    return cleaned.combine(signal, (mean, value) -> value > SIGNIFICANT * noise ? value : mean);
  }

  private double windowVoxels(int radius) {
    return Shape.of(axis -> Math.min(2 * radius + 1, image.shape().size(axis))).count();
  }
}
