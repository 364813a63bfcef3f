package org.adaptiverestoration.command.blur;

import java.util.Optional;
import org.adaptiverestoration.image.Numbers;
import org.adaptiverestoration.io.RecordedOptics;
import org.adaptiverestoration.psf.Modality;

/** A file's pinhole in Airy units, as far as that can be told, and what was assumed to tell it. */
final class RecordedPinhole {
  /** No real pinhole is this small, in micrometres: it is the pinhole's image in the sample. */
  private static final double SMALLEST_REAL = 5;

  /** A point scanner magnifies between the objective and the pinhole by 1 up to about this. */
  private static final double STRONGEST_RELAY = 4;

  private final double airyUnits;
  private final Optional<String> assumption;

  private RecordedPinhole(double airyUnits, Optional<String> assumption) {
    this.airyUnits = Math.rint(100 * airyUnits) / 100;
    this.assumption = assumption;
  }

  /** {@code airyDiameter} is that of the channel's emission, in micrometres in the sample. */
  static RecordedPinhole of(RecordedOptics file, Modality modality, double airyDiameter) {
    if (!Double.isNaN(file.pinholeAiry())) {
      return new RecordedPinhole(file.pinholeAiry(), Optional.empty());
    } else if (Double.isNaN(file.pinhole())) {
      return new RecordedPinhole(Double.NaN, Optional.empty());
    }
    String size =
        "The file's pinhole of " + Numbers.rounded(Math.rint(100 * file.pinhole()) / 100) + " um";
    double inSample = file.pinhole() / airyDiameter;
    if (file.pinhole() < SMALLEST_REAL) {
      return assuming(inSample, size + " is taken to be its diameter in the sample");
    } else if (Double.isNaN(file.magnification())) {
      return assuming(Double.NaN, size + " cannot be used without the objective's magnification");
    }
    // Most users set one Airy unit, so the relay is taken to be the one that comes nearest to it.
    double behindObjective = inSample / file.magnification();
    double relay =
        modality == Modality.CONFOCAL ? Math.max(1, Math.min(STRONGEST_RELAY, behindObjective)) : 1;
    return assuming(
        behindObjective / relay,
        size
            + " is taken to be a diameter, behind optics that magnify "
            + Numbers.rounded(Math.rint(10 * relay) / 10)
            + " times as much as the objective; vendors differ in both");
  }

  private static RecordedPinhole assuming(double airyUnits, String assumption) {
    return new RecordedPinhole(airyUnits, Optional.of(assumption));
  }

  /** NaN if the file does not tell. */
  double airyUnits() {
    return airyUnits;
  }

  /** A sentence without its full stop; empty if the file is plain, or silent. */
  Optional<String> assumption() {
    return assumption;
  }
}
