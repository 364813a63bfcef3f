package org.adaptiverestoration.command;

import org.adaptiverestoration.deblur.SpectralFilter;
import org.scijava.command.Command;
import org.scijava.plugin.Plugin;

/** Rabie's eq. 2.22. */
@Plugin(
    type = Command.class,
    name = "pse",
    headless = true,
    description =
        "Deblurs by power-spectrum equalisation: sharper and grainier than the Wiener" + " filter.")
public final class PseCommand extends SpectralCommand {

  @Override
  SpectralFilter.Criterion criterion() {
    return SpectralFilter.Criterion.PSE;
  }
}
