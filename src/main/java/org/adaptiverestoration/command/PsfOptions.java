package org.adaptiverestoration.command;

import org.adaptiverestoration.command.job.Channel;
import org.adaptiverestoration.command.keys.Advanced;
import org.adaptiverestoration.command.keys.ImageRef;
import org.adaptiverestoration.command.keys.OnlyWith;
import org.adaptiverestoration.command.keys.ValueText;
import org.adaptiverestoration.image.SettingException;
import org.adaptiverestoration.psf.Psf;
import org.adaptiverestoration.psf.PsfCenter;
import org.adaptiverestoration.psf.PsfGenerator;
import org.adaptiverestoration.psf.PsfImages;
import org.scijava.plugin.Parameter;

/** The keys that describe the blur, shared by every command that takes one. */
public abstract class PsfOptions extends MethodCommand {
  @Parameter(
      label = "Blur (PSF)",
      description = "The kind of blur: its point-spread function.",
      persist = false,
      required = false)
  PsfKind psf;

  @OnlyWith(
      key = "psf",
      values = {"gaussian", "pillbox", "motion", "sinc2"})
  @Parameter(
      label = "Blur size (pixels)",
      description =
          "The deviation of a Gaussian, the radius of a pillbox or of sinc2's first zero, or the"
              + " length of a motion.",
      min = "0.01",
      persist = false,
      required = false)
  private Double psfSize;

  @OnlyWith(key = "psf", values = "motion")
  @Parameter(
      label = "Angle (degrees)",
      description = "The direction of the motion, counter-clockwise from the x axis.",
      persist = false,
      required = false)
  private double psfAngle;

  @OnlyWith(key = "psf", values = "image")
  @Parameter(
      label = "PSF image",
      description =
          "The title of an open image, or a path; implies psf=image. It has one channel, or one"
              + " for each of the image's.",
      persist = false,
      required = false)
  private ImageRef psfImage;

  @Advanced
  @OnlyWith(key = "psf", values = "image")
  @Parameter(
      label = "PSF origin",
      description = "The PSF image's centroid, to the nearest half pixel, or its middle pixel.",
      persist = false,
      required = false)
  private PsfCenter psfCenter = PsfCenter.CENTROID;

  PsfOptions() {}

  /** Whether leaving out the {@code psf} key means "none" rather than a mistake. */
  boolean psfIsOptional() {
    return false;
  }

  @Override
  void settle() {
    super.settle();
    if (psf == null && psfImage != null) {
      psf = PsfKind.IMAGE;
    }
    SettingException.require(
        psf != null || psfIsOptional(),
        "Say what the blur is, such as psf=gaussian psf_size=2, or give psf_image.");
    SettingException.require(
        psf != PsfKind.IMAGE || psfImage != null, "psf=image needs psf_image: a title or a path.");
    boolean sized = psf != null && psf != PsfKind.NONE && psf != PsfKind.IMAGE;
    SettingException.require(
        !sized || psfSize != null, "psf=" + ValueText.format(psf) + " needs psf_size.");
  }

  /** The PSF of one channel. */
  Psf psf(Channel channel) {
    switch (psf == null ? PsfKind.NONE : psf) {
      case GAUSSIAN:
        return PsfGenerator.gaussian(psfSize, psfSize, 0);
      case PILLBOX:
        return PsfGenerator.pillbox(psfSize);
      case MOTION:
        return PsfGenerator.motion(psfSize, psfAngle);
      case SINC2:
        return PsfGenerator.sinc2(psfSize);
      case IMAGE:
        return PsfImages.toPsf(channel.companion(psfImage), psfCenter);
      default:
        return Psf.NONE;
    }
  }
}
