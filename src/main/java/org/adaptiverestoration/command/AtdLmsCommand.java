package org.adaptiverestoration.command;

import org.adaptiverestoration.command.keys.Advanced;
import org.adaptiverestoration.denoise.AdaptiveLmsDenoiser;
import org.adaptiverestoration.noise.Denoiser;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** The adaptive two-dimensional LMS filter. */
@Plugin(
    type = Command.class,
    name = "atd-lms",
    headless = true,
    description =
        "Removes noise with a filter that learns the local texture as it moves over the"
            + " image (ATD-LMS). It suits fibres and fine patterns.")
public final class AtdLmsCommand extends DenoiseCommand {
  @Advanced
  @Parameter(
      label = "Learning rate",
      description =
          "How fast the weights adapt, whatever the intensity scale. When left out it is"
              + " chosen for the image, or 0.0002 for form=published.",
      min = "1e-12",
      max = "1",
      persist = false,
      required = false)
  private Double stepSize;

  @Override
  Denoiser denoiser() {
    AdaptiveLmsDenoiser denoiser = new AdaptiveLmsDenoiser(settings());
    return stepSize == null ? denoiser : denoiser.withStep(stepSize);
  }
}
