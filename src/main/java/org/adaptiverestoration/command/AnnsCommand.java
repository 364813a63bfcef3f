package org.adaptiverestoration.command;

import java.util.Set;
import org.adaptiverestoration.command.job.Recipe;
import org.adaptiverestoration.command.keys.Advanced;
import org.adaptiverestoration.correct.Correction;
import org.adaptiverestoration.denoise.AdaptiveNeighborhoodDenoiser;
import org.adaptiverestoration.noise.NoiseSettings;
import org.adaptiverestoration.region.NeighborhoodSubtraction;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Adaptive-neighbourhood noise subtraction. */
@Plugin(
    type = Command.class,
    name = "anns",
    headless = true,
    description =
        "Removes noise within regions of similar brightness, grown from each pixel, so"
            + " that edges stay sharp (adaptive-neighbourhood noise subtraction).")
public final class AnnsCommand extends NeighborhoodOptions {
  @Parameter(
      label = "Second pass",
      description =
          "Filters the result again. It suits objects of even brightness, and blurs fine"
              + " texture.",
      persist = false,
      required = false)
  private boolean secondPass;

  @Parameter(
      label = "Show the region sizes",
      description = "Also gives a map of the number of pixels in each pixel's neighbourhood.",
      persist = false,
      required = false)
  private boolean showRegionSize;

  @Parameter(
      label = ResultKeys.REMOVED,
      description = ResultKeys.REMOVED_HELP,
      persist = false,
      required = false)
  private boolean showRemovedNoise;

  @Advanced
  @Parameter(
      label = CorrectionKeys.ZEROS,
      description = CorrectionKeys.ZEROS_HELP,
      persist = false,
      required = false)
  private Mending maskZeros = Mending.AUTO;

  @Advanced
  @Parameter(
      label = CorrectionKeys.WARM,
      description = CorrectionKeys.WARM_HELP,
      persist = false,
      required = false)
  private Mending mendWarmPixels = Mending.AUTO;

  @Advanced
  @Parameter(
      label = CorrectionKeys.SATURATION,
      description = CorrectionKeys.SATURATION_HELP,
      persist = false,
      required = false)
  private Mending mendSaturation = Mending.AUTO;

  @Advanced
  @Parameter(
      label = NoiseKeys.SIGNAL,
      description = NoiseKeys.SIGNAL_HELP,
      persist = false,
      required = false)
  private Mending followSignal = Mending.NEVER;

  @Advanced
  @Parameter(
      label = ResultKeys.TYPE,
      description = ResultKeys.TYPE_HELP,
      persist = false,
      required = false)
  private ResultType type = ResultType.FLOAT;

  @Advanced
  @Parameter(
      label = ResultKeys.TILE,
      description = ResultKeys.TILE_HELP,
      persist = false,
      required = false)
  private String tile = ResultKeys.AUTO_TILE;

  @Parameter(
      label = ResultKeys.QC,
      description = ResultKeys.QC_HELP,
      persist = false,
      required = false)
  private boolean qc;

  @Override
  Purpose purpose() {
    return Purpose.DENOISING;
  }

  @Override
  NoiseSettings noiseSettings() {
    return super.noiseSettings().withSignal(followSignal == Mending.AUTO);
  }

  @Override
  Set<Correction> corrections() {
    return CorrectionKeys.chosen(maskZeros, mendWarmPixels, mendSaturation);
  }

  @Override
  ResultKeys resultKeys() {
    return new ResultKeys(type, tile, qc);
  }

  @Override
  AdaptiveNeighborhoodDenoiser denoiser() {
    return super.denoiser().withSecondPass(secondPass);
  }

  @Override
  boolean wants(String name) {
    return showRegionSize && name.equals(NeighborhoodSubtraction.REGION_SIZE)
        || showRemovedNoise && name.equals(Recipe.REMOVED_NOISE);
  }
}
