package org.adaptiverestoration.command;

import org.adaptiverestoration.blind.BlindPhase;
import org.adaptiverestoration.command.job.Channel;
import org.adaptiverestoration.command.keys.Advanced;
import org.adaptiverestoration.image.RestorationMethod;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Iterative blind deconvolution. */
@Plugin(
    type = Command.class,
    name = "blind-phase",
    headless = true,
    description =
        "Sharpens a soft image with no PSF, from the edges that its Fourier phase still holds"
            + " (Rabie 7). It suits a Gaussian-like blur; for defocus or motion use auto with"
            + " psf=estimate.")
public final class BlindPhaseCommand extends BlindCommand {
  @Advanced
  @Parameter(
      label = "Iterations",
      description =
          "When left out, the refined form takes one, and the published form goes on until"
              + " nothing changes.",
      min = "1",
      max = "10000",
      persist = false,
      required = false)
  private Integer iterations;

  @Advanced
  @Parameter(
      label = "Show convergence",
      description = "Returns the change in each iteration as a table and a plot.",
      persist = false,
      required = false)
  private boolean showConvergence;

  @Override
  RestorationMethod method(Channel channel) {
    BlindPhase method = new BlindPhase(form);
    method = noise == null ? method : method.withNoise(noise);
    return iterations == null ? method : method.withIterations(iterations);
  }

  @Override
  boolean wants(String name) {
    return showConvergence && "convergence".equals(name);
  }
}
