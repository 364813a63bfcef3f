package org.adaptiverestoration.command.blur;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.adaptiverestoration.blind.BlurCheck;
import org.adaptiverestoration.command.job.Channel;
import org.adaptiverestoration.command.job.Job;
import org.adaptiverestoration.command.keys.ValueText;
import org.adaptiverestoration.deblur.DeblurSettings;
import org.adaptiverestoration.image.Findings;
import org.adaptiverestoration.image.Progress;
import org.adaptiverestoration.image.Sample;
import org.adaptiverestoration.io.ImageInfo;
import org.adaptiverestoration.io.PixelType;
import org.adaptiverestoration.psf.BlurModel;
import org.adaptiverestoration.psf.Psf;
import org.adaptiverestoration.quality.Verdict;

/**
 * What a command's keys say about the blur. It is immutable, and gives the PSF for any channel of
 * any image. Each way to describe a blur is a subclass.
 */
public abstract class BlurDescription {
  /** No blur. */
  public static final BlurDescription NONE =
      new BlurDescription() {
        @Override
        public FoundPsf find(Job job, ImageInfo image, int channel, PsfCache cache) {
          return new FoundPsf(Psf.NONE, Findings.NONE);
        }
      };

  BlurDescription() {}

  /** Refuses what no image could make right. */
  public void check(PsfCache cache) {}

  /** The PSF as described, for a channel of an image that need not be the job's input. */
  public abstract FoundPsf find(Job job, ImageInfo image, int channel, PsfCache cache);

  /** Whether the channel is transmitted light, which is only to be denoised. */
  public boolean isTransmitted(Channel channel) {
    return false;
  }

  /** Whether {@link #find} gives all colours of a photograph one PSF. */
  boolean isOneForAllColours() {
    return false;
  }

  /** The formula that gives a 2-D PSF of this blur, or comes near it. */
  BlurModel formulaOf(Psf psf) {
    return BlurModel.resembling(psf);
  }

  /** A 2-D PSF after the image has tested it: with a warning, or replaced if {@code fit} allows. */
  FoundPsf testedOnPlanes(FoundPsf given, Channel channel, PsfFit fit) {
    return check(given, channel)
        .filter(BlurCheck::fails)
        .map(check -> contradicted(given, channel, check.fitted()))
        .orElse(given);
  }

  final Optional<BlurCheck> check(FoundPsf given, Channel channel) {
    Sample planes = isOneForAllColours() ? EstimatedBlur.planes(channel) : channel.planes();
    return BlurCheck.of(planes, given.psf(), formulaOf(given.psf()));
  }

  /** A PSF that is used although it failed, with a warning and a mark for the verdict. */
  static FoundPsf contradicted(FoundPsf given, Channel channel, Optional<BlurModel> fitted) {
    return given
        .replaced(given.psf(), Findings.NONE.with(Verdict.PSF_CHECK, "contradicted"))
        .warning(contradiction(channel, fitted));
  }

  private static String contradiction(Channel channel, Optional<BlurModel> fitted) {
    return subject(channel)
        + " contradicts the given PSF, so the result may ring; "
        + fitted
            .map(model -> model + " fits it, so try that.")
            .orElse("no formula fits it either, so measure the PSF.");
  }

  /** Likewise for a 3-D PSF, which {@code settings} hold with what else the user knows. */
  FoundPsf testedOnVolumes(FoundPsf given, Channel channel, PsfFit fit, DeblurSettings settings) {
    return given;
  }

  /** Puts fitted values into the macro line, if keys can give every channel its PSF. */
  void recordFit(Job job, List<FoundPsf> channels) {}

  /** With the fitted values in its keys, a macro line must not fit again. */
  static void recordThatFitIsDone(Job job) {
    job.recordChoice("psf_fit", ValueText.format(PsfFit.NEVER));
  }

  /** How a warning about the channel's PSF begins. */
  static String subject(Channel channel) {
    boolean alone = channel.info().channels() == 1 || channel.info().type() == PixelType.RGB;
    return alone ? "The image" : "Channel " + (channel.index() + 1);
  }

  /** The PSF of a channel of the job's input, untested unless {@link #settle} has run. */
  public final Psf psf(Channel channel, PsfCache cache) {
    return channel
        .job()
        .psf(channel.index())
        .orElseGet(() -> use(described(channel, cache), channel));
  }

  /**
   * Tests each channel's PSF against the channel, once, fits it if {@code fit} allows, and makes it
   * the job's. {@code settings} adds to a PSF what else the user knows of the image.
   */
  public final void settle(
      Job job, PsfCache cache, PsfFit fit, Function<Psf, DeblurSettings> settings) {
    // One lens blurred all colours of a photograph, and different PSFs would give coloured fringes.
    boolean shared = job.info().type() == PixelType.RGB && isOneForAllColours();
    double share = 1.0 / job.info().channels();
    List<FoundPsf> settled = new ArrayList<>();
    for (Channel channel : job.channels()) {
      int index = channel.index();
      settled.add(
          shared && index > 0
              ? settled.get(0)
              : Progress.part(
                  index * share,
                  (index + 1) * share,
                  () -> tested(described(channel, cache), channel, fit, settings)));
      use(settled.get(index), channel);
    }
    recordFit(job, settled);
  }

  private FoundPsf tested(
      FoundPsf given, Channel channel, PsfFit fit, Function<Psf, DeblurSettings> settings) {
    if (given.psf().isVolumetric()) {
      FoundPsf tested = testedOnVolumes(given, channel, fit, settings.apply(given.psf()));
      double factor = tested.psf().brightnessFactor();
      return tested.replaced(tested.psf(), Findings.NONE.with("brightness_factor", factor));
    }
    return given.psf().isNone() ? given : testedOnPlanes(given, channel, fit);
  }

  private FoundPsf described(Channel channel, PsfCache cache) {
    FoundPsf found = find(channel.job(), channel.info(), channel.index(), cache);
    return found.psf().isVolumetric() && channel.info().shape().depth() == 1
        ? found
            .replaced(found.psf().inFocusPlane(), Findings.NONE)
            .warning("The image has one slice, so only the in-focus plane of the PSF is used.")
        : found;
  }

  private static Psf use(FoundPsf found, Channel channel) {
    channel.report(found.findings());
    channel.job().usePsf(channel.index(), found.psf());
    return found.psf();
  }
}
