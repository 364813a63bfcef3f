package org.adaptiverestoration.denoise;

import org.adaptiverestoration.image.Filter;
import org.adaptiverestoration.image.Findings;
import org.adaptiverestoration.image.Footprint;
import org.adaptiverestoration.image.MissingData;
import org.adaptiverestoration.image.Progress;
import org.adaptiverestoration.image.Restoration;
import org.adaptiverestoration.image.Sample;
import org.adaptiverestoration.image.Volume;
import org.adaptiverestoration.noise.Denoiser;
import org.adaptiverestoration.noise.NoiseEstimate;
import org.adaptiverestoration.region.NeighborhoodSubtraction;

/**
 * Adaptive-neighbourhood noise subtraction (ANNS; Rabie, chapter 4): eq. 4.16 over a region grown
 * from each pixel, which stops at edges. The refined form grows regions on a smoothed copy, with
 * the smoothing, tolerance and size that suit the image. The published form grows them on the data,
 * by section 4.3.2. Results have the map {@link NeighborhoodSubtraction#REGION_SIZE}.
 */
public final class AdaptiveNeighborhoodDenoiser implements Denoiser {
  /** The noise that a second pass assumes, as a share of that in the first. */
  private static final double SECOND_PASS = 0.25;

  /** Regions reach further along thin lines, but their far ends hardly count. */
  private static final int LEAST_REACH = 24;

  private final DenoiseSettings settings;
  private final RegionSettings regions;
  private final boolean removesSpikes;
  private final boolean secondPass;

  /** One pass that keeps spikes, with regions chosen for the image. */
  public AdaptiveNeighborhoodDenoiser(DenoiseSettings settings) {
    this(settings, RegionSettings.AUTOMATIC, false, false);
  }

  private AdaptiveNeighborhoodDenoiser(
      DenoiseSettings settings, RegionSettings regions, boolean removesSpikes, boolean secondPass) {
    this.settings = settings;
    this.regions = regions;
    this.removesSpikes = removesSpikes;
    this.secondPass = secondPass;
  }

  public AdaptiveNeighborhoodDenoiser withRegions(RegionSettings chosen) {
    return new AdaptiveNeighborhoodDenoiser(settings, chosen, removesSpikes, secondPass);
  }

  /** Whether to replace a pixel that belongs to no region from its background layer first. */
  public AdaptiveNeighborhoodDenoiser withSpikeRemoval(boolean wanted) {
    return new AdaptiveNeighborhoodDenoiser(settings, regions, wanted, secondPass);
  }

  /** Whether to filter the result again, which suits objects of even brightness. */
  public AdaptiveNeighborhoodDenoiser withSecondPass(boolean wanted) {
    return new AdaptiveNeighborhoodDenoiser(settings, regions, removesSpikes, wanted);
  }

  @Override
  public Filter fit(Sample sample, NoiseEstimate estimate) {
    ChannelNoise noise = settings.noiseIn(sample, estimate);
    RegionRule rule = regions.ruleFor(noise, settings.isPublished());
    Findings findings = removesSpikes ? noise.findings() : noise.findingsWithSpikesLeft();
    return Filter.masking(findings.and(rule.findings()), data -> denoise(data, noise, rule));
  }

  /** Grows the neighbourhoods that the first pass averages over, to show them. */
  public RegionViewer viewer(Sample sample, NoiseEstimate estimate) {
    ChannelNoise noise = settings.noiseIn(sample, estimate);
    RegionRule rule = regions.ruleFor(noise, settings.isPublished());
    return new RegionViewer(
        rule, noise.findings().and(rule.findings()), plane -> prepared(plane, noise, rule));
  }

  private Volume prepared(Volume data, ChannelNoise noise, RegionRule rule) {
    if (!removesSpikes) {
      return MissingData.filled(data);
    }
    return settings.isPublished()
        ? SpikeRemoval.published(MissingData.filled(data), rule)
        : SpikeRemoval.refined(data, noise, rule.backgroundWidth());
  }

  private Restoration denoise(Volume data, ChannelNoise noise, RegionRule rule) {
    double start = removesSpikes ? 0.2 : 0;
    double middle = secondPass ? (1 + start) / 2 : 1;
    Volume clean = Progress.part(0, start, () -> prepared(data, noise, rule));
    Restoration first = Progress.part(start, middle, () -> rule.subtractNoise(clean));
    if (!secondPass) {
      return first;
    }
    return first.withVolume(rule.scaled(SECOND_PASS).subtractNoise(first.volume()).volume());
  }

  @Override
  public Footprint footprint() {
    int reach = Math.max(LEAST_REACH, 2 * (int) Math.sqrt(regions.size().orElse(0)));
    reach *= secondPass ? 2 : 1;
    return Footprint.of(reach, reach, 0, secondPass ? 40 : 32);
  }
}
