package org.adaptiverestoration.command;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.adaptiverestoration.command.job.Job;
import org.adaptiverestoration.command.keys.NumberList;
import org.adaptiverestoration.command.keys.ValueText;
import org.adaptiverestoration.image.Findings;
import org.adaptiverestoration.image.Numbers;
import org.adaptiverestoration.image.RestorationException;
import org.adaptiverestoration.image.VoxelSize;
import org.adaptiverestoration.io.ImageInfo;
import org.adaptiverestoration.io.RecordedOptics;
import org.adaptiverestoration.psf.OpticalPsf;
import org.adaptiverestoration.psf.Optics;
import org.adaptiverestoration.psf.Psf;

/** The optics of one channel: each value from its key, or else from what the file recorded. */
final class OpticalBlur {
  private static final double OIL = 1.515;
  private static final double WIDEST_WATER_LENS = 1.3;
  private static final double USUAL_STOKES_RATIO = 0.93;

  /** Sampling this much coarser than Nyquist still counts as meeting it. */
  private static final double NYQUIST_SLACK = 1.02;

  private final PsfOptions keys;
  private final ImageInfo image;
  private final int channel;
  private final VoxelSize voxel;
  private final int axes;

  OpticalBlur(PsfOptions keys, ImageInfo image, int channel) {
    this.keys = keys;
    this.image = image;
    this.channel = channel;
    this.voxel = keys.voxelSize(image);
    this.axes = image.shape().depth() > 1 ? 3 : 2;
    if (!voxel.isKnown(0) || !voxel.isKnown(1) || !voxel.isKnown(axes - 1)) {
      throw new RestorationException(
          "An optical PSF needs the voxel size, and the image is not calibrated; give "
              + (voxel.isKnown(0) ? "z_step" : axes == 3 ? "pixel_size and z_step" : "pixel_size")
              + " in um, or set it in Image > Properties.");
    }
  }

  /** Refuses keys that no image could make right. */
  static void check(PsfOptions keys) {
    double aperture = keys.na == null ? 1 : keys.na;
    double index = keys.immersionIndex == null ? Math.max(1, aperture) : keys.immersionIndex;
    Optics any = Optics.widefield(aperture, 500, index);
    for (int i = 0; keys.wavelength != null && i < keys.wavelength.size(); i++) {
      Optics.widefield(aperture, keys.wavelength.get(i), index);
    }
    for (int i = 0; keys.excitation != null && i < keys.excitation.size(); i++) {
      any.confocal(keys.excitation.get(i), keys.pinhole);
    }
  }

  /** All that the PSF depends on besides the keys. */
  Object inputs() {
    return Arrays.asList(
        aperture(channel),
        emission(channel),
        immersion(channel),
        excitation(channel),
        Arrays.asList(voxel.along(0), voxel.along(1), voxel.along(2)),
        image.voxelSize().toString(),
        image.shape());
  }

  /** Puts the values that did not come from keys into the result's macro line. */
  void recordChoices(Job job) {
    record(job, "na", keys.na, this::aperture, false);
    record(job, "wavelength", keys.wavelength, this::emission, true);
    record(job, "immersion_index", keys.immersionIndex, this::immersion, false);
    if (keys.psf == PsfKind.CONFOCAL) {
      record(job, "excitation", keys.excitation, this::excitation, true);
    }
  }

  private void record(Job job, String key, Object given, IntToDoubleFunction value, boolean list) {
    double[] values = IntStream.range(0, image.channels()).mapToDouble(value).toArray();
    boolean shared = Arrays.stream(values).distinct().count() == 1;
    if (given == null && (shared || list) && Arrays.stream(values).allMatch(Double::isFinite)) {
      job.recordChoice(
          key,
          Arrays.stream(values, 0, shared ? 1 : values.length)
              .mapToObj(Numbers::exact)
              .collect(Collectors.joining(",")));
    }
  }

  FoundPsf make() {
    double aperture = required("na", aperture(channel), "the objective's numerical aperture");
    double emission = required("wavelength", emission(channel), "the emission wavelength in nm");
    double immersion =
        required("immersion_index", immersion(channel), "1.333 for water or 1.515 for oil");
    double sample = keys.sampleIndex == null ? immersion : keys.sampleIndex;
    Optics optics = Optics.widefield(aperture, emission, immersion).withSample(sample, keys.depth);
    Findings findings =
        Findings.NONE
            .with("na", aperture)
            .with("wavelength", emission)
            .with("immersion_index", immersion)
            .with("voxel_size", sampled(voxel).toString());
    if (keys.sliceOrder == SliceOrder.TOWARD_COVERSLIP) {
      optics = optics.withSlicesTowardCoverslip();
    }
    if (keys.psf == PsfKind.CONFOCAL) {
      optics = optics.confocal(excitation(channel), keys.pinhole);
      findings = findings.with("excitation", excitation(channel));
    }
    Psf psf = OpticalPsf.forImage(optics, voxel, image.shape());
    findings = findings.with("psf_shape", psf.shape().toString());
    for (String warning : warnings(optics, sample)) {
      findings = findings.withWarning(warning);
    }
    return new FoundPsf(psf, findings);
  }

  private List<String> warnings(Optics optics, double sampleIndex) {
    List<String> warnings = new ArrayList<>();
    RecordedOptics recorded = image.optics(channel);
    if (keys.immersionIndex == null && Double.isNaN(recorded.immersionIndex()) && indexMatters()) {
      warnings.add(assumed("immersion_index", immersion(channel)));
    }
    if (keys.psf == PsfKind.CONFOCAL
        && keys.excitation == null
        && Double.isNaN(recorded.excitation())) {
      warnings.add(assumed("excitation", excitation(channel)));
    }
    if ((keys.depth > 0) != (sampleIndex != immersion(channel))) {
      warnings.add(
          "depth and sample_index have an effect only together, with an index unlike the"
              + " immersion's.");
    }
    VoxelSize finest =
        new VoxelSize(optics.nyquistSpacing(0), optics.nyquistSpacing(1), optics.nyquistSpacing(2));
    if (IntStream.range(0, axes).anyMatch(a -> voxel.along(a) > NYQUIST_SLACK * finest.along(a))) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "Voxels of %s are coarser than Nyquist sampling at %s nm (%.3f um across%s), so the"
                  + " finest detail was not recorded.",
              sampled(voxel),
              Numbers.rounded(emission(channel)),
              finest.along(0),
              axes == 3 ? String.format(Locale.ROOT, ", %.3f um in z", finest.along(2)) : ""));
    }
    if (SuppliedBlur.differ(voxel, image.voxelSize(), axes)) {
      warnings.add(
          "The keys' voxel size is used, not the image's " + sampled(image.voxelSize()) + ".");
    }
    return warnings;
  }

  private VoxelSize sampled(VoxelSize size) {
    return axes == 3 ? size : new VoxelSize(size.along(0), size.along(1), Double.NaN);
  }

  private static String assumed(String key, double value) {
    return key + " was not given or recorded; " + Numbers.rounded(value) + " is assumed.";
  }

  private double required(String key, double value, String meaning) {
    if (Double.isNaN(value)) {
      throw new RestorationException(
          String.format(
              Locale.ROOT,
              "psf=%s needs %s (%s), which the image does not record.",
              ValueText.format(keys.psf),
              key,
              meaning));
    }
    return value;
  }

  private double aperture(int c) {
    return keys.na == null ? image.optics(c).numericalAperture() : keys.na;
  }

  private double emission(int c) {
    return listed("wavelength", keys.wavelength, c, image.optics(c).emission());
  }

  private double excitation(int c) {
    NumberList given = keys.psf == PsfKind.CONFOCAL ? keys.excitation : null;
    double known = listed("excitation", given, c, image.optics(c).excitation());
    return Double.isNaN(known) ? Math.rint(USUAL_STOKES_RATIO * emission(c)) : known;
  }

  /** An NA below 1 suggests air and a very high one oil; between them there is no telling. */
  private double immersion(int c) {
    double known =
        keys.immersionIndex == null ? image.optics(c).immersionIndex() : keys.immersionIndex;
    if (!Double.isNaN(known)) {
      return known;
    } else if (aperture(c) < 1) {
      return 1;
    }
    return aperture(c) > WIDEST_WATER_LENS || !indexMatters() ? OIL : Double.NaN;
  }

  private boolean indexMatters() {
    return axes == 3 || keys.depth > 0;
  }

  private double listed(String key, NumberList given, int c, double recorded) {
    if (given == null) {
      return recorded;
    } else if (given.size() != 1 && given.size() != image.channels()) {
      throw new RestorationException(
          String.format(
              Locale.ROOT,
              "%s has %d values and the image has %d channel%s; give one, or one for each.",
              key,
              given.size(),
              image.channels(),
              image.channels() == 1 ? "" : "s"));
    }
    return given.get(given.size() == 1 ? 0 : c);
  }
}
