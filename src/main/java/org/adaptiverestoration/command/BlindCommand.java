package org.adaptiverestoration.command;

import org.adaptiverestoration.command.keys.Advanced;
import org.adaptiverestoration.command.keys.OnlyWith;
import org.adaptiverestoration.image.Form;
import org.scijava.plugin.Parameter;

/** The keys that the blind methods share. */
public abstract class BlindCommand extends FilterCommand {
  @Advanced
  @Parameter(
      label = "Version of the method",
      description = "refined is the recipe that works; published follows the paper's equations.",
      persist = false,
      required = false)
  Form form = Form.REFINED;

  @Advanced
  @OnlyWith(key = "form", values = "refined")
  @Parameter(
      label = "Noise (image units)",
      description = "The standard deviation of the noise; estimated when left out.",
      min = "0",
      persist = false,
      required = false)
  Double noise;

  BlindCommand() {}

  @Override
  Purpose purpose() {
    return Purpose.BLIND_DEBLURRING;
  }
}
