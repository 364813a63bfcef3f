package org.adaptiverestoration.command;

import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Davarian's eq. 7-5. */
@Plugin(
    type = Command.class,
    name = "geometric-mean",
    headless = true,
    description =
        "Deblurs with a blend of the Wiener and the inverse filter, which looks crisper"
            + " than Wiener alone.")
public final class GeometricMeanCommand extends MarkovCommand {
  @Parameter(
      label = "Blend (0 Wiener, 1 inverse)",
      description = "The share of the inverse filter: more is sharper and noisier.",
      min = "0",
      max = "1",
      persist = false,
      required = false)
  private double blend = 0.25;

  @Override
  double inverseShare() {
    return blend;
  }
}
