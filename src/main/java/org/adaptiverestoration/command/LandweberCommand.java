package org.adaptiverestoration.command;

import org.adaptiverestoration.command.job.Channel;
import org.adaptiverestoration.command.keys.Advanced;
import org.adaptiverestoration.deblur.Landweber;
import org.adaptiverestoration.image.RestorationMethod;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Voloshynovskiy's section 2.1. */
@Plugin(
    type = Command.class,
    name = "landweber",
    headless = true,
    description =
        "Deblurs by successive approximation, with a Tikhonov term and optional"
            + " constraints. It takes a 2-D or 3-D PSF.")
public final class LandweberCommand extends ConstrainedCommand {
  @Advanced
  @Parameter(
      label = "Relaxation",
      description = "The size of each step; half its convergence bound when left out.",
      min = "0",
      persist = false,
      required = false)
  private Double relaxation;

  @Advanced
  @Parameter(
      label = "Tikhonov weight",
      description = "The weight of the smoothness term; fitted when left out.",
      min = "0",
      persist = false,
      required = false)
  private Double tikhonov;

  @Override
  RestorationMethod method(Channel channel) {
    return new Landweber(
        settings(channel),
        Optionals.of(iterations),
        Optionals.of(relaxation),
        Optionals.of(tikhonov),
        constraints(channel));
  }
}
