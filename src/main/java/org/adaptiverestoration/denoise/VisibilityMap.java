package org.adaptiverestoration.denoise;

import org.adaptiverestoration.image.Filter;
import org.adaptiverestoration.image.Footprint;
import org.adaptiverestoration.image.Restoration;
import org.adaptiverestoration.image.Sample;
import org.adaptiverestoration.image.Statistics;
import org.adaptiverestoration.image.Volume;
import org.adaptiverestoration.noise.Denoiser;
import org.adaptiverestoration.noise.NoiseEstimate;
import org.adaptiverestoration.noise.NoiseVisibility;
import org.adaptiverestoration.noise.Spikes;

/**
 * Gives the {@link NoiseVisibility} of each plane as its result: 1 where the image is flat and 0 at
 * edges. Spikes are filled in first (eq. 15), so that they do not count as edges.
 */
public final class VisibilityMap implements Denoiser {
  /** The two functions. */
  public enum Kind {
    /** From 0 to 1: the weight of the first smoothing pass of the refined {@link NvfDenoiser}. */
    CONTINUOUS,
    /** 0 or 1, by eq. 12. */
    BINARY
  }

  /** In an image without noise, a deviation of this share of the range is still flat. */
  private static final double LEAST_CONTRAST = 0.002;

  /** Noise alone exceeds these, as a local deviation and as an edge, in under 1% of pixels. */
  private static final double NOISE_DEVIATIONS = 1.6;

  private static final double NOISE_EDGES = 2.8;

  private final DenoiseSettings settings;
  private final Kind kind;

  /** The strength of {@code settings} multiplies the thresholds. */
  public VisibilityMap(DenoiseSettings settings, Kind kind) {
    this.settings = settings;
    this.kind = kind;
  }

  @Override
  public Filter fit(Sample sample, NoiseEstimate estimate) {
    ChannelNoise noise = settings.noiseIn(sample, estimate);
    Spikes spikes = noise.spikes();
    double range = noise.strength() * Statistics.of(spikes.masked(sample.typical())).range();
    double deviation = noise.assumed();
    if (kind == Kind.CONTINUOUS) {
      double contrast = Math.max(NvfDenoiser.CONTRAST * deviation, LEAST_CONTRAST * range);
      return Filter.masking(
          noise.findings().with("threshold", contrast),
          data -> Restoration.of(NvfDenoiser.visibility(cleaned(data, spikes), contrast)));
    }
    double threshold =
        Math.max(NOISE_DEVIATIONS * deviation, NoiseVisibility.PUBLISHED_DEVIATION * range);
    double edge = Math.max(NOISE_EDGES * deviation, NoiseVisibility.PUBLISHED_EDGE * range);
    return Filter.masking(
        noise.findings().with("threshold", threshold).with("edge_threshold", edge),
        data -> Restoration.of(NoiseVisibility.binary(cleaned(data, spikes), 1, threshold, edge)));
  }

  private static Volume cleaned(Volume data, Spikes spikes) {
    return MixedNoiseSmoother.filled(spikes.masked(data));
  }

  @Override
  public Footprint footprint() {
    return Footprint.of(10, 10, 0, 32);
  }
}
