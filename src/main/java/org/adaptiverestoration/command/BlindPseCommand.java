package org.adaptiverestoration.command;

import org.adaptiverestoration.blind.BlindEqualisation;
import org.adaptiverestoration.command.job.Channel;
import org.adaptiverestoration.command.keys.ImageRef;
import org.adaptiverestoration.image.RestorationMethod;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Blind power-spectrum equalisation. */
@Plugin(
    type = Command.class,
    name = "blind-pse",
    headless = true,
    description =
        "Sharpens a soft image with no PSF, by raising its spectrum to that of a usual scene or of"
            + " a sharp reference (Rabie 2.27). It suits a Gaussian-like blur; for defocus or"
            + " motion use auto with psf=estimate.")
public final class BlindPseCommand extends BlindCommand {
  @Parameter(
      label = "Sharp reference (optional)",
      description =
          "A sharp image of a similar scene at the same magnification, of any size: the"
              + " title of an open image, or a path.",
      persist = false,
      required = false)
  private ImageRef reference;

  @Override
  RestorationMethod method(Channel channel) {
    BlindEqualisation method = new BlindEqualisation(form);
    method = noise == null ? method : method.withNoise(noise);
    return reference == null ? method : method.withReference(channel.companion(reference));
  }
}
