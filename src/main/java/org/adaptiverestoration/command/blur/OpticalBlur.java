package org.adaptiverestoration.command.blur;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.adaptiverestoration.command.job.Channel;
import org.adaptiverestoration.command.job.Job;
import org.adaptiverestoration.deblur.DeblurSettings;
import org.adaptiverestoration.deblur.lucy.OpticsFit;
import org.adaptiverestoration.image.Findings;
import org.adaptiverestoration.image.Numbers;
import org.adaptiverestoration.image.Origin;
import org.adaptiverestoration.image.Progress;
import org.adaptiverestoration.image.VoxelSize;
import org.adaptiverestoration.io.ImageInfo;
import org.adaptiverestoration.psf.BlurModel;
import org.adaptiverestoration.psf.Modality;
import org.adaptiverestoration.psf.OpticalPsf;
import org.adaptiverestoration.psf.OpticalSource;
import org.adaptiverestoration.psf.Optics;
import org.adaptiverestoration.psf.Psf;

/** A blur that follows from a microscope's optics, as the keys and the file give them. */
public final class OpticalBlur extends BlurDescription {
  /** The values that a macro line takes over from the file, so that it needs none. */
  private static final List<OpticalValue> RECORDED =
      Arrays.asList(
          OpticalValue.NA,
          OpticalValue.WAVELENGTH,
          OpticalValue.IMMERSION_INDEX,
          OpticalValue.EXCITATION);

  private final OpticalKeys keys;

  public OpticalBlur(OpticalKeys keys) {
    this.keys = keys;
  }

  /** Whether {@code image} records enough that {@code psf=microscope} is worth offering first. */
  public static boolean isRecordedIn(ImageInfo image) {
    return IntStream.range(0, image.channels())
        .mapToObj(image::optics)
        .anyMatch(
            file ->
                ChannelOptics.modalityOf(file.microscope()).isPresent()
                    && file.numericalAperture() > 0);
  }

  @Override
  public void check(PsfCache cache) {
    for (int channel = 0; channel < keys.channels(); channel++) {
      if (keys.get(OpticalValue.WAVELENGTH, channel) != 0) {
        int index = channel;
        keys.optics(keys.modality.orElse(Modality.CONFOCAL), key -> typedOrHarmless(key, index));
      }
    }
  }

  /** A value that was left out gets one that goes with any other. */
  private double typedOrHarmless(OpticalValue key, int channel) {
    double typed = keys.get(key, channel);
    if (!Double.isNaN(typed)) {
      return typed;
    }
    switch (key) {
      case NA:
        return Math.min(2, typedOrHarmless(OpticalValue.IMMERSION_INDEX, channel));
      case EFFECTIVE_NA:
      case SAMPLE_INDEX:
      case SHEET_THICKNESS:
        return 1;
      case IMMERSION_INDEX:
        return 2;
      case WAVELENGTH:
      case EXCITATION:
      case PINHOLE_SPACING:
        return 200;
      default:
        return 0;
    }
  }

  @Override
  public boolean isTransmitted(Channel channel) {
    return new ChannelOptics(keys, channel.info(), channel.index()).isTransmitted();
  }

  @Override
  public FoundPsf find(Job job, ImageInfo image, int channel, PsfCache cache) {
    ChannelOptics values = new ChannelOptics(keys, image, channel);
    Optional<Optics> optics = values.optics();
    if (!optics.isPresent()) {
      return new FoundPsf(Psf.NONE, values.findings());
    }
    RECORDED.forEach(key -> recordChoice(job, image, key));
    VoxelSize voxel = values.voxel();
    FoundPsf made =
        cache.get(
            () -> made(optics.get(), voxel, image),
            optics.get(),
            Arrays.asList(voxel.along(0), voxel.along(1), voxel.along(2)),
            image.shape());
    return new FoundPsf(
        made.psf(),
        values
            .findings()
            .with("voxel_size", values.sampled(voxel).toString())
            .and(made.findings()));
  }

  private static FoundPsf made(Optics optics, VoxelSize voxel, ImageInfo image) {
    Psf psf = OpticalPsf.forImage(optics, voxel, image.shape());
    return new FoundPsf(psf, Findings.NONE.with("psf_shape", psf.shape().toString()));
  }

  @Override
  BlurModel formulaOf(Psf psf) {
    OpticalSource source = psf.source().get();
    return new BlurModel(
        BlurModel.Kind.AIRY, source.optics().airyRadius() / source.voxel().along(0), 0);
  }

  /** Puts a value that did not come from its key into the result's macro line. */
  private void recordChoice(Job job, ImageInfo image, OpticalValue key) {
    double[] values =
        IntStream.range(0, image.channels())
            .mapToObj(channel -> new ChannelOptics(keys, image, channel))
            .filter(channel -> key.isList() || !channel.isTransmitted())
            .mapToDouble(c -> c.isTransmitted() && key == OpticalValue.WAVELENGTH ? 0 : c.get(key))
            .toArray();
    if (keys.count(key) == 0 && Arrays.stream(values).allMatch(Double::isFinite)) {
      record(job, key, values);
    }
  }

  private static void record(Job job, OpticalValue key, double[] values) {
    boolean shared = Arrays.stream(values).distinct().count() == 1;
    if (shared || key.isList()) {
      job.recordChoice(
          key.key(),
          Arrays.stream(values, 0, shared ? 1 : values.length)
              .mapToObj(Numbers::exact)
              .collect(Collectors.joining(",")));
    }
  }

  @Override
  FoundPsf testedOnVolumes(FoundPsf given, Channel channel, PsfFit fit, DeblurSettings settings) {
    AtomicReference<FoundPsf> tested = new AtomicReference<>(given);
    if (fit != PsfFit.NEVER) {
      Progress.named(
          "checking the PSF",
          () ->
              OpticsFit.of(channel.volumes(settings), settings, fit == PsfFit.ALWAYS)
                  .ifPresent(optics -> tested.set(refitted(given, channel, optics))));
    }
    return tested.get();
  }

  /**
   * {@code given} with the effective NA and the spherical aberration of {@code fitted}. They are
   * rounded first, so that the keys that the warning names give this very PSF.
   */
  private static FoundPsf refitted(FoundPsf given, Channel channel, Optics fitted) {
    OpticalSource source = given.psf().source().get();
    double aperture =
        Math.min(source.optics().aperture(), Math.round(1000 * fitted.aperture()) / 1000.0);
    double aberration = Math.round(100 * fitted.sphericalAberration()) / 100.0;
    Optics optics = source.optics().withAperture(aperture).withSphericalAberration(aberration);
    FoundPsf made = made(optics, source.voxel(), channel.info());
    return given.replaced(
        made.psf(),
        made.findings()
            .with(OpticalValue.EFFECTIVE_NA.key(), aperture, Origin.FITTED)
            .with(OpticalValue.SPHERICAL_ABERRATION.key(), aberration, Origin.FITTED)
            .withWarning(
                String.format(
                    Locale.ROOT,
                    "%s is explained better by a PSF with effective_na=%s spherical_aberration=%s"
                        + " than by the given optics, so that PSF is used. Check the immersion, the"
                        + " correction collar and the depth; psf_fit=never keeps the given PSF.",
                    subject(channel),
                    Numbers.exact(aperture),
                    Numbers.exact(aberration))));
  }

  @Override
  void recordFit(Job job, List<FoundPsf> channels) {
    if (channels.stream().anyMatch(FoundPsf::isFitted)) {
      record(job, OpticalValue.EFFECTIVE_NA, each(channels, Optics::aperture, 1));
      record(
          job, OpticalValue.SPHERICAL_ABERRATION, each(channels, Optics::sphericalAberration, 0));
      recordThatFitIsDone(job);
    }
  }

  /** A channel of transmitted light ignores its place in a list, but must have one. */
  private static double[] each(
      List<FoundPsf> channels, ToDoubleFunction<Optics> value, double ignored) {
    return channels.stream()
        .map(found -> found.psf().source())
        .mapToDouble(source -> source.map(s -> value.applyAsDouble(s.optics())).orElse(ignored))
        .toArray();
  }
}
