package org.adaptiverestoration.command.blur;

import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.adaptiverestoration.command.keys.NumberList;
import org.adaptiverestoration.psf.Modality;
import org.adaptiverestoration.psf.Optics;
import org.adaptiverestoration.psf.PsfModel;

/** What the user typed about a microscope. Immutable: each "with" gives a changed copy. */
public final class OpticalKeys {
  private static final double[] LEFT_OUT = {};

  /** Empty if the file is to say. */
  final Optional<Modality> modality;

  final PsfVaries varies;
  final TypedVoxel voxel;
  private final PsfModel model;
  private final boolean towardCoverslip;
  private final Map<OpticalValue, double[]> typed = new EnumMap<>(OpticalValue.class);

  public OpticalKeys(
      Optional<Modality> modality,
      PsfModel model,
      boolean towardCoverslip,
      PsfVaries varies,
      TypedVoxel voxel) {
    this.modality = modality;
    this.model = model;
    this.towardCoverslip = towardCoverslip;
    this.varies = varies;
    this.voxel = voxel;
  }

  /** With one value for all channels, or with none for null. */
  public OpticalKeys with(OpticalValue key, Double value) {
    return value == null ? this : withEach(key, new double[] {value});
  }

  /** With one value or one for each channel, or with none for null. */
  public OpticalKeys with(OpticalValue key, NumberList values) {
    return values == null
        ? this
        : withEach(key, IntStream.range(0, values.size()).mapToDouble(values::get).toArray());
  }

  private OpticalKeys withEach(OpticalValue key, double[] values) {
    OpticalKeys copy = new OpticalKeys(modality, model, towardCoverslip, varies, voxel);
    copy.typed.putAll(typed);
    copy.typed.put(key, values);
    return copy;
  }

  /** How many values the key was given. */
  int count(OpticalValue key) {
    return typed.getOrDefault(key, LEFT_OUT).length;
  }

  /** The channel's value, or NaN if it has none. */
  double get(OpticalValue key, int channel) {
    int index = count(key) == 1 ? 0 : channel;
    return index < count(key) ? typed.get(key)[index] : Double.NaN;
  }

  /** The length of the longest list. */
  public int channels() {
    return typed.values().stream().mapToInt(values -> values.length).max().orElse(1);
  }

  /**
   * The optics with these keys' choices and the given numbers.
   *
   * @throws SettingException if they are impossible
   */
  Optics optics(Modality kind, ToDoubleFunction<OpticalValue> values) {
    Optics lens =
        Optics.widefield(
                values.applyAsDouble(OpticalValue.NA),
                values.applyAsDouble(OpticalValue.WAVELENGTH),
                values.applyAsDouble(OpticalValue.IMMERSION_INDEX))
            .withModel(model)
            .withSample(
                values.applyAsDouble(OpticalValue.SAMPLE_INDEX),
                values.applyAsDouble(OpticalValue.DEPTH))
            .withAperture(values.applyAsDouble(OpticalValue.EFFECTIVE_NA))
            .withSphericalAberration(values.applyAsDouble(OpticalValue.SPHERICAL_ABERRATION));
    lens = towardCoverslip ? lens.withSlicesTowardCoverslip() : lens;
    lens = varies == PsfVaries.DEPTH ? lens.withVaryingDepth() : lens;
    double excitation = values.applyAsDouble(OpticalValue.EXCITATION);
    double pinhole = values.applyAsDouble(OpticalValue.PINHOLE);
    switch (kind) {
      case CONFOCAL:
        return lens.confocal(excitation, pinhole);
      case SPINNING_DISK:
        return lens.spinningDisk(
            excitation, pinhole, values.applyAsDouble(OpticalValue.PINHOLE_SPACING));
      case TWO_PHOTON:
        return lens.twoPhoton(excitation);
      case LIGHT_SHEET:
        return lens.lightSheet(values.applyAsDouble(OpticalValue.SHEET_THICKNESS));
      default:
        return lens;
    }
  }
}
