package org.adaptiverestoration.command;

import org.adaptiverestoration.command.job.Channel;
import org.adaptiverestoration.command.keys.Advanced;
import org.adaptiverestoration.command.keys.OnlyWith;
import org.adaptiverestoration.deblur.InverseFilter;
import org.adaptiverestoration.deblur.solve.Extrapolation;
import org.adaptiverestoration.image.RestorationMethod;
import org.scijava.plugin.Parameter;

/** The keys of Davarian's inverse filters. */
public abstract class TruncatedCommand extends DeblurCommand {
  @Parameter(
      label = "Around the object",
      description =
          "dark if the frame holds all the light of an object on black; unknown if the"
              + " scene goes on.",
      persist = false,
      required = false)
  private InverseFilter.Background backgroundModel = InverseFilter.Background.UNKNOWN;

  @Advanced
  @OnlyWith(key = "background_model", values = "unknown")
  @Parameter(
      label = "Predictor",
      description =
          "How the scene outside the frame is predicted: from the fitted spectrum, or by"
              + " holding the edge's values or also its slopes.",
      persist = false,
      required = false)
  private Extrapolation predictor = Extrapolation.OPTIMAL;

  @Advanced
  @Parameter(
      label = "Threshold",
      description =
          "Frequencies that the blur weakens to below this are dropped; chosen from the"
              + " noise when left out. 0 turns the regularisation off, as strength=0 does.",
      min = "0",
      max = "1",
      persist = false,
      required = false)
  private Double threshold;

  TruncatedCommand() {}

  abstract InverseFilter.Truncation truncation();

  @Override
  RestorationMethod method(Channel channel) {
    return new InverseFilter(
        settings(channel), truncation(), Optionals.of(threshold), backgroundModel, predictor);
  }
}
