package org.adaptiverestoration.command;

import org.adaptiverestoration.command.keys.Advanced;
import org.adaptiverestoration.image.Form;
import org.scijava.plugin.Parameter;

/** A deblurring command whose method can also be run as its paper prints it. */
public abstract class TwoFormCommand extends DeblurCommand {
  @Advanced
  @Parameter(
      label = "Version of the method",
      description = "refined is the recipe that works; published follows the paper's equations.",
      persist = false,
      required = false)
  Form form = Form.REFINED;

  TwoFormCommand() {}
}
