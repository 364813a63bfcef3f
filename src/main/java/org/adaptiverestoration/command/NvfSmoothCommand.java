package org.adaptiverestoration.command;

import org.adaptiverestoration.command.keys.Advanced;
import org.adaptiverestoration.denoise.NvfDenoiser;
import org.adaptiverestoration.noise.Denoiser;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** The smoother for mixed Gaussian and impulse noise. */
@Plugin(
    type = Command.class,
    name = "nvf-smooth",
    headless = true,
    description =
        "Removes salt-and-pepper noise and hot pixels, and smooths the remaining noise"
            + " where the eye would see it: in flat areas, not at edges.")
public final class NvfSmoothCommand extends DenoiseCommand {
  @Advanced
  @Parameter(
      label = "Passes",
      description =
          "The number of smoothing passes. When left out it is chosen for the image, or 1"
              + " for form=published.",
      min = "1",
      max = "1000",
      persist = false,
      required = false)
  private Integer iterations;

  @Override
  Denoiser denoiser() {
    NvfDenoiser denoiser = new NvfDenoiser(settings());
    return iterations == null ? denoiser : denoiser.withIterations(iterations);
  }
}
