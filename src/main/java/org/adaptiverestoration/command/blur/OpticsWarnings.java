package org.adaptiverestoration.command.blur;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.adaptiverestoration.command.keys.ValueText;
import org.adaptiverestoration.image.Numbers;
import org.adaptiverestoration.image.Origin;
import org.adaptiverestoration.image.VoxelSize;
import org.adaptiverestoration.io.ImageInfo;
import org.adaptiverestoration.io.Microscope;
import org.adaptiverestoration.io.RecordedOptics;
import org.adaptiverestoration.psf.Modality;
import org.adaptiverestoration.psf.Optics;

/** What was assumed about a channel's optics, what contradicts its file, and coarse sampling. */
final class OpticsWarnings {
  /** Sampling this much coarser than Nyquist still counts as meeting it. */
  private static final double NYQUIST_SLACK = 1.02;

  /** A typed value may differ from the file's by these shares, as two makers' oils do. */
  private static final double LENS_SLACK = 0.02;

  /** A file may give a filter's centre where the user knows the dye's peak. */
  private static final double WAVELENGTH_SLACK = 0.06;

  private static final double PINHOLE_SLACK = 0.25;

  private final ChannelOptics channel;
  private final OpticalKeys keys;
  private final ImageInfo image;
  private final RecordedOptics file;
  private final List<String> warnings = new ArrayList<>();

  OpticsWarnings(ChannelOptics channel, OpticalKeys keys, ImageInfo image) {
    this.keys = keys;
    this.channel = channel;
    this.image = image;
    this.file = channel.file();
  }

  List<String> all() {
    channel.modality().ifPresent(this::compareKind);
    compare(OpticalValue.NA, file.numericalAperture(), LENS_SLACK);
    compare(OpticalValue.IMMERSION_INDEX, file.immersionIndex(), LENS_SLACK);
    compare(OpticalValue.WAVELENGTH, file.emission(), WAVELENGTH_SLACK);
    compare(OpticalValue.EXCITATION, file.excitation(), WAVELENGTH_SLACK);
    if (channel.indexMatters()) {
      tellAssumed(OpticalValue.IMMERSION_INDEX);
    }
    tellAssumed(OpticalValue.EXCITATION);
    tellPinhole();
    tellAssumed(OpticalValue.PINHOLE_SPACING);
    checkDepth();
    if (!channel.problem().isPresent()) {
      channel.optics().ifPresent(this::checkSampling);
    }
    checkTypedVoxel();
    return warnings;
  }

  private void checkDepth() {
    boolean matched =
        channel.get(OpticalValue.SAMPLE_INDEX) == channel.get(OpticalValue.IMMERSION_INDEX);
    boolean deep = channel.get(OpticalValue.DEPTH) > 0;
    if (matched && (deep || keys.varies == PsfVaries.DEPTH)) {
      warnings.add(
          (deep ? "depth" : "psf_varies")
              + " has an effect only with a sample_index unlike the immersion's.");
    } else if (!matched && !deep && channel.is(OpticalValue.SAMPLE_INDEX, Origin.TYPED)) {
      warnings.add("With sample_index and no depth, the specimen is taken to touch the coverslip.");
    }
  }

  private void checkTypedVoxel() {
    if (TypedVoxel.differ(channel.voxel(), image.voxelSize(), channel.axes())) {
      warnings.add(
          "The keys' voxel size is used, not the image's "
              + channel.sampled(image.voxelSize())
              + ".");
    }
    if (keys.voxel.gives(2) && channel.axes() == 2) {
      warnings.add(
          "z_step is not used: the image has one slice"
              + (image.frames() > 1
                  ? " and "
                      + image.frames()
                      + " frames. If the frames are slices, swap them in Image > Properties."
                  : ". If each slice is a file of its own, gather them with pattern."));
    }
  }

  private void compareKind(Modality used) {
    Microscope recorded = file.microscope();
    boolean agrees = ChannelOptics.modalityOf(recorded).equals(Optional.of(used));
    // An evanescent field lights one plane, whose blur is a widefield microscope's.
    boolean flat = recorded != Microscope.TIRF || channel.axes() == 2;
    if (recorded != Microscope.UNKNOWN && !(agrees && flat)) {
      warnings.add(
          "A "
              + ValueText.format(used)
              + " PSF is used, but the file says that this is a "
              + recorded.words()
              + " image.");
    }
  }

  private void compare(OpticalValue key, double recorded, double slack) {
    if (channel.is(key, Origin.TYPED) && Math.abs(channel.get(key) / recorded - 1) > slack) {
      warnings.add(used(key) + ", but the file says " + Numbers.rounded(recorded) + ".");
    }
  }

  private String used(OpticalValue key) {
    return key.key() + " " + Numbers.rounded(channel.get(key)) + " is used";
  }

  private void tellAssumed(OpticalValue key) {
    if (channel.is(key, Origin.ASSUMED)) {
      warnings.add(
          key.key()
              + " was not given or recorded; "
              + Numbers.rounded(channel.get(key))
              + " is assumed.");
    }
  }

  private void tellPinhole() {
    RecordedPinhole recorded = channel.recordedPinhole();
    double pinhole = channel.get(OpticalValue.PINHOLE);
    boolean differs = Math.abs(pinhole / recorded.airyUnits() - 1) > PINHOLE_SLACK;
    String itIs = Numbers.rounded(recorded.airyUnits()) + " Airy units";
    if (channel.is(OpticalValue.PINHOLE, Origin.ASSUMED) && recorded.assumption().isPresent()) {
      warnings.add(
          recorded.assumption().get()
              + (Double.isNaN(recorded.airyUnits()) ? ". " : ". That makes it " + itIs + ". ")
              + used(OpticalValue.PINHOLE)
              + "; give pinhole in Airy units if you know it.");
    } else if (differs && !recorded.assumption().isPresent()) {
      warnings.add(used(OpticalValue.PINHOLE) + ", but the file says " + itIs + ".");
    }
  }

  private void checkSampling(Optics optics) {
    VoxelSize voxel = channel.voxel();
    if (IntStream.range(0, channel.axes())
        .anyMatch(axis -> voxel.along(axis) > NYQUIST_SLACK * optics.nyquistSpacing(axis))) {
      boolean twoPhoton = optics.modality() == Modality.TWO_PHOTON;
      warnings.add(
          String.format(
              Locale.ROOT,
              "Voxels of %s are coarser than Nyquist sampling at %s nm (%.3f um across%s), so the"
                  + " finest detail was not recorded. Record with finer voxels to get it.",
              channel.sampled(voxel),
              Numbers.rounded(
                  channel.get(twoPhoton ? OpticalValue.EXCITATION : OpticalValue.WAVELENGTH)),
              optics.nyquistSpacing(0),
              channel.axes() == 3
                  ? String.format(Locale.ROOT, ", %.3f um in z", optics.nyquistSpacing(2))
                  : ""));
    }
  }
}
