package org.adaptiverestoration.command;

import java.util.Set;
import org.adaptiverestoration.command.job.Recipe;
import org.adaptiverestoration.command.keys.Advanced;
import org.adaptiverestoration.correct.Correction;
import org.adaptiverestoration.noise.NoiseSettings;
import org.scijava.plugin.Parameter;

/** The keys that the adaptive denoisers share. */
public abstract class DenoiseCommand extends DenoiseOptions {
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

  DenoiseCommand() {}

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
  boolean wants(String name) {
    return showRemovedNoise && name.equals(Recipe.REMOVED_NOISE);
  }
}
