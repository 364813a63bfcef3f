package org.adaptiverestoration.command;

import java.util.Optional;
import org.adaptiverestoration.command.job.Channel;
import org.adaptiverestoration.command.keys.Advanced;
import org.adaptiverestoration.deblur.Sectioned;
import org.adaptiverestoration.image.RestorationMethod;
import org.adaptiverestoration.spectrum.BlockWindow;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Rabie's chapter 5. */
@Plugin(
    type = Command.class,
    name = "sectioned",
    headless = true,
    description =
        "Deblurs small square sections, each with its own Wiener filter, so that flat"
            + " areas stay quiet.")
public final class SectionedCommand extends TwoFormCommand {
  @Advanced
  @Parameter(
      label = "Section size (pixels)",
      description = "The side of the square sections; 16 when left out, or 32 as published.",
      min = "2",
      max = "128",
      persist = false,
      required = false)
  private Integer sectionSize;

  @Advanced
  @Parameter(
      label = "Window",
      description = "The taper of each section; sine when left out, or hamming as published.",
      persist = false,
      required = false)
  private BlockWindow.Profile window;

  @Override
  RestorationMethod method(Channel channel) {
    return new Sectioned(
        settings(channel), form, Optionals.of(sectionSize), Optional.ofNullable(window));
  }
}
