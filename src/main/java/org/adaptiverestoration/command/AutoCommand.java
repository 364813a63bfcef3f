package org.adaptiverestoration.command;

import org.adaptiverestoration.command.blur.PsfFit;
import org.adaptiverestoration.command.keys.Advanced;
import org.adaptiverestoration.deblur.AutoMethod;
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
public final class AutoCommand extends AutomaticCommand {
  @Advanced
  @Parameter(
      label = "Method",
      description =
          "Pins the choice to one of the methods that auto reports. nvf+directional is the quick"
              + " one.",
      persist = false,
      required = false)
  private AutoMethod method = AutoMethod.AUTO;

  public AutoCommand() {
    psfFit = PsfFit.AUTO;
  }

  @Override
  AutoMethod choice() {
    return method;
  }
}
