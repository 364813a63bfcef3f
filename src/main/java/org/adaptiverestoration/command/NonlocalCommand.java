package org.adaptiverestoration.command;

import org.adaptiverestoration.deblur.AutoMethod;
import org.scijava.command.Command;
import org.scijava.plugin.Plugin;

/** The group filter, whether or not a trial calls for it. */
@Plugin(
    type = Command.class,
    name = "nonlocal",
    headless = true,
    description =
        "Denoises by combining patches that look alike, within a plane or across its neighbours."
            + " With a 2-D PSF it deblurs too.")
public final class NonlocalCommand extends AutomaticCommand {
  @Override
  AutoMethod choice() {
    return AutoMethod.NONLOCAL;
  }
}
