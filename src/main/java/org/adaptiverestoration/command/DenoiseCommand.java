package org.adaptiverestoration.command;

import org.adaptiverestoration.command.job.Recipe;
import org.adaptiverestoration.command.keys.Advanced;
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

  DenoiseCommand() {}

  @Override
  Purpose purpose() {
    return Purpose.DENOISING;
  }

  @Override
  ResultKeys resultKeys() {
    return new ResultKeys(type, tile);
  }

  @Override
  boolean wants(String name) {
    return showRemovedNoise && name.equals(Recipe.REMOVED_NOISE);
  }
}
