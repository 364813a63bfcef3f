package org.adaptiverestoration.command;

import java.util.Set;
import org.adaptiverestoration.command.keys.Advanced;
import org.adaptiverestoration.correct.Correction;
import org.scijava.plugin.Parameter;

/** The keys of a command that filters an image with neither a given blur nor a noise model. */
public abstract class FilterCommand extends MethodCommand {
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

  FilterCommand() {}

  @Override
  Set<Correction> corrections() {
    return CorrectionKeys.chosen(maskZeros, mendWarmPixels, mendSaturation);
  }

  @Override
  ResultKeys resultKeys() {
    return new ResultKeys(type, tile, qc);
  }
}
