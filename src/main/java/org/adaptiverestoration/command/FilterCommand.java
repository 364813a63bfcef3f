package org.adaptiverestoration.command;

import org.adaptiverestoration.command.keys.Advanced;
import org.scijava.plugin.Parameter;

/** The keys of a command that filters an image with neither a given blur nor a noise model. */
public abstract class FilterCommand extends MethodCommand {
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

  FilterCommand() {}

  @Override
  ResultKeys resultKeys() {
    return new ResultKeys(type, tile);
  }
}
