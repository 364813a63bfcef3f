package org.adaptiverestoration.command;

import org.adaptiverestoration.command.keys.Advanced;
import org.adaptiverestoration.denoise.AdaptiveWindowDenoiser;
import org.adaptiverestoration.noise.Denoiser;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** The adaptive rectangular window filter. */
@Plugin(
    type = Command.class,
    name = "arw-lms",
    headless = true,
    description =
        "Removes noise over a rectangular window that grows in flat areas and shrinks"
            + " near edges (ARW-LMS).")
public final class ArwLmsCommand extends DenoiseCommand {
  @Parameter(
      label = "Show the window sizes",
      description = "Also gives a map of the area of each pixel's window, in pixels.",
      persist = false,
      required = false)
  private boolean showWindowSize;

  @Advanced
  @Parameter(
      label = "Largest window (pixels)",
      description = "The longest side of a window; an odd number.",
      min = "3",
      max = "101",
      persist = false,
      required = false)
  private int maxWindow = 11;

  @Advanced
  @Parameter(
      label = "Window growth (eta)",
      description =
          "The larger, the more readily windows grow. When left out it is chosen for the"
              + " image, or 7 for form=published.",
      min = "0.001",
      persist = false,
      required = false)
  private Double eta;

  @Override
  Denoiser denoiser() {
    AdaptiveWindowDenoiser denoiser =
        new AdaptiveWindowDenoiser(settings()).withLargestWindow(maxWindow);
    return eta == null ? denoiser : denoiser.withEta(eta);
  }

  @Override
  boolean wants(String name) {
    return showWindowSize && name.equals(AdaptiveWindowDenoiser.WINDOW_SIZE) || super.wants(name);
  }
}
