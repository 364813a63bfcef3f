package org.adaptiverestoration.command;

import org.adaptiverestoration.command.blur.PsfFit;
import org.adaptiverestoration.command.job.Channel;
import org.adaptiverestoration.command.job.Recipe;
import org.adaptiverestoration.command.keys.Advanced;
import org.adaptiverestoration.deblur.AutoRestoration;
import org.adaptiverestoration.image.RestorationMethod;
import org.adaptiverestoration.noise.NoiseModel;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** The main job. */
@Plugin(
    type = Command.class,
    name = "auto",
    headless = true,
    description =
        "Removes noise, spikes and a known blur, with no tuning. It measures the noise,"
            + " picks the method and says what it chose. With no PSF it only denoises.")
public final class AutoCommand extends LayeredPsfCommand {
  @Advanced
  @Parameter(
      label = "Noise model",
      description =
          "poisson is noise that grows with the brightness; auto picks it where the data"
              + " show it.",
      persist = false,
      required = false)
  private NoiseModel noiseModel = NoiseModel.AUTO;

  @Advanced
  @Parameter(
      label = "Iterations",
      description =
          "The number of iterations of an iterative method. Stops by itself when left out.",
      min = "1",
      max = "100000",
      persist = false,
      required = false)
  private Integer iterations;

  @Advanced
  @Parameter(
      label = "Show convergence",
      description = "Also returns the progress of the iterations, as a table and a plot.",
      persist = false,
      required = false)
  private boolean showConvergence;

  @Advanced
  @Parameter(
      label = "Show what was removed",
      description = "Also returns the image minus the result.",
      persist = false,
      required = false)
  private boolean showRemovedNoise;

  @Override
  Purpose purpose() {
    return Purpose.DENOISING_OR_DEBLURRING;
  }

  public AutoCommand() {
    psfFit = PsfFit.AUTO;
  }

  @Override
  boolean psfIsOptional() {
    return true;
  }

  @Override
  boolean wants(String name) {
    return showConvergence && "convergence".equals(name)
        || showRemovedNoise && Recipe.REMOVED_NOISE.equals(name);
  }

  @Override
  RestorationMethod method(Channel channel) {
    return new AutoRestoration(settings(channel), Optionals.of(iterations), noiseModel);
  }
}
