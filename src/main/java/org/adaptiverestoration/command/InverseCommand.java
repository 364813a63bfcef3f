package org.adaptiverestoration.command;

import org.adaptiverestoration.deblur.InverseFilter;
import org.scijava.command.Command;
import org.scijava.plugin.Plugin;

/** Davarian's chapter 2. */
@Plugin(
    type = Command.class,
    name = "inverse",
    headless = true,
    description =
        "Divides by the blur at the frequencies where the image is stronger than the"
            + " noise. It takes a 2-D or 3-D PSF.")
public final class InverseCommand extends TruncatedCommand {

  @Override
  InverseFilter.Truncation truncation() {
    return InverseFilter.Truncation.BY_SIGNAL;
  }
}
