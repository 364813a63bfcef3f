package org.adaptiverestoration.command;

import org.adaptiverestoration.deblur.SpectralFilter;
import org.scijava.command.Command;
import org.scijava.plugin.Plugin;

/** Rabie's eq. 2.20. */
@Plugin(
    type = Command.class,
    name = "wiener",
    headless = true,
    description =
        "Deblurs with the Wiener filter: quick, linear, and with the least mean error of"
            + " any fixed filter. It takes a 2-D or 3-D PSF.")
public final class WienerCommand extends SpectralCommand {

  @Override
  SpectralFilter.Criterion criterion() {
    return SpectralFilter.Criterion.WIENER;
  }
}
