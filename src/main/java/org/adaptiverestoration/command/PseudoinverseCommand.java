package org.adaptiverestoration.command;

import org.adaptiverestoration.deblur.InverseFilter;
import org.scijava.command.Command;
import org.scijava.plugin.Plugin;

/** Davarian's chapters 4 and 5. */
@Plugin(
    type = Command.class,
    name = "pseudoinverse",
    headless = true,
    description =
        "Applies the pseudoinverse of the circulant blur matrix, at the rank that suits"
            + " the noise.")
public final class PseudoinverseCommand extends TruncatedCommand {

  @Override
  InverseFilter.Truncation truncation() {
    return InverseFilter.Truncation.BY_RANK;
  }
}
