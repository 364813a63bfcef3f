package org.adaptiverestoration.command;

import org.adaptiverestoration.command.keys.Advanced;
import org.adaptiverestoration.denoise.AdaptiveNeighborhoodDenoiser;
import org.adaptiverestoration.denoise.RegionSettings;
import org.adaptiverestoration.image.SettingException;
import org.adaptiverestoration.noise.NoiseModel;
import org.adaptiverestoration.noise.NoiseSettings;
import org.scijava.plugin.Parameter;

/** The keys of adaptive neighbourhoods, shared by the denoiser and the command that shows them. */
public abstract class NeighborhoodOptions extends DenoiseOptions {
  /** How a tolerance is measured. */
  public enum ToleranceType {
    /** In image units: eq. 4.1. */
    ADDITIVE,
    /** As a share of the seed's value: eq. 4.2. */
    MULTIPLICATIVE
  }

  private static final double DEFAULT_SHARE = 0.1;

  @Parameter(
      label = "Remove spikes",
      description =
          "Replaces isolated outliers from the layer around them first. Stars or spots of"
              + " one pixel go with them.",
      persist = false,
      required = false)
  private boolean removeSpikes;

  @Advanced
  @Parameter(
      label = "Largest region (pixels)",
      description = "The most pixels in a neighbourhood; chosen for the image when left out.",
      min = "1",
      persist = false,
      required = false)
  private Integer regionSize;

  @Advanced
  @Parameter(
      label = "Tolerance type",
      description =
          "Whether the tolerance is in image units, or a share of the seed's value."
              + " multiplicative works on the raw values, with no noise model.",
      persist = false,
      required = false)
  private ToleranceType toleranceType = ToleranceType.ADDITIVE;

  @Advanced
  @Parameter(
      label = "Tolerance",
      description =
          "How far a pixel may differ from the seed and join its region. When left out it"
              + " follows the noise, or is 0.1 if multiplicative.",
      min = "0",
      persist = false,
      required = false)
  private Double tolerance;

  @Advanced
  @Parameter(
      label = "Background layer (pixels)",
      description =
          "The width of the layer around a region, from which spikes are replaced. When"
              + " left out it is 1, or 3 for form=published.",
      min = "1",
      max = "100",
      persist = false,
      required = false)
  private Integer backgroundWidth;

  NeighborhoodOptions() {}

  @Override
  void settle() {
    super.settle();
    SettingException.require(
        toleranceType == ToleranceType.ADDITIVE || super.noiseModel() != NoiseModel.POISSON,
        "A multiplicative tolerance needs the raw values; leave out noise_model=poisson.");
  }

  @Override
  NoiseModel noiseModel() {
    return toleranceType == ToleranceType.ADDITIVE ? super.noiseModel() : NoiseModel.GAUSSIAN;
  }

  @Override
  NoiseSettings noiseSettings() {
    return toleranceType == ToleranceType.ADDITIVE
        ? super.noiseSettings()
        : super.noiseSettings().withCorrelation(false);
  }

  @Override
  AdaptiveNeighborhoodDenoiser denoiser() {
    RegionSettings regions = RegionSettings.AUTOMATIC;
    if (toleranceType == ToleranceType.MULTIPLICATIVE) {
      regions = regions.withMultiplicativeTolerance(tolerance == null ? DEFAULT_SHARE : tolerance);
    } else if (tolerance != null) {
      regions = regions.withAdditiveTolerance(tolerance);
    }
    regions = regionSize == null ? regions : regions.withSize(regionSize);
    regions = backgroundWidth == null ? regions : regions.withBackgroundWidth(backgroundWidth);
    return new AdaptiveNeighborhoodDenoiser(settings())
        .withRegions(regions)
        .withSpikeRemoval(removeSpikes);
  }
}
