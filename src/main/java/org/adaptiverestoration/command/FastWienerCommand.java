package org.adaptiverestoration.command;

import org.scijava.command.Command;
import org.scijava.plugin.Plugin;

/** Davarian's chapter 6. */
@Plugin(
    type = Command.class,
    name = "fast-wiener",
    headless = true,
    description =
        "Deblurs with the Wiener filter of a Markov scene, and predicts the error that is"
            + " left.")
public final class FastWienerCommand extends MarkovCommand {

  @Override
  double inverseShare() {
    return 0;
  }
}
