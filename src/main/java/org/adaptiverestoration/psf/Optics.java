package org.adaptiverestoration.psf;

import java.util.Locale;
import org.adaptiverestoration.image.Numbers;
import org.adaptiverestoration.image.SettingException;

/**
 * The immutable optics of one channel of a fluorescence microscope. Wavelengths are in nanometres,
 * and all other lengths in micrometres.
 */
public final class Optics {
  private static final double AIRY_RADIUS = 0.61;
  private static final double DEEPEST = 5000;
  private static final double WIDEST_PINHOLE = 20;

  private double aperture;
  private double emission;
  private double immersionIndex;
  private double sampleIndex;
  private double depth;
  private boolean towardCoverslip;
  private double excitation = Double.NaN;
  private double pinhole = Double.NaN;

  private Optics() {}

  /** A widefield microscope whose sample has the refractive index of its immersion medium. */
  public static Optics widefield(double aperture, double emission, double immersionIndex) {
    Optics optics = new Optics();
    optics.aperture = within("na", aperture, 0.01, 2, "");
    optics.emission = wavelength("wavelength", emission);
    optics.immersionIndex = within("immersion_index", immersionIndex, 1, 2.5, "");
    optics.sampleIndex = immersionIndex;
    SettingException.require(
        aperture <= immersionIndex,
        "na "
            + Numbers.rounded(aperture)
            + " is above immersion_index "
            + Numbers.rounded(immersionIndex)
            + ", which no objective can do; air is 1, water 1.333 and oil 1.515.");
    return optics;
  }

  /** Focused {@code micrometres} beyond the coverslip, in a sample of the given index. */
  public Optics withSample(double index, double micrometres) {
    Optics copy = copy();
    copy.sampleIndex = within("sample_index", index, 1, 2.5, "");
    copy.depth = within("depth", micrometres, 0, DEEPEST, " um");
    return copy;
  }

  /** For a stack whose slices run towards the coverslip, which mirrors any aberration in z. */
  public Optics withSlicesTowardCoverslip() {
    Optics copy = copy();
    copy.towardCoverslip = true;
    return copy;
  }

  /** A point-scanning confocal microscope, with the pinhole's diameter in Airy units. */
  public Optics confocal(double excitationWavelength, double pinholeDiameter) {
    Optics copy = copy();
    copy.excitation = wavelength("excitation", excitationWavelength);
    copy.pinhole = within("pinhole", pinholeDiameter, 0, WIDEST_PINHOLE, " Airy units");
    return copy;
  }

  private Optics copy() {
    Optics copy = widefield(aperture, emission, immersionIndex);
    copy.sampleIndex = sampleIndex;
    copy.depth = depth;
    copy.towardCoverslip = towardCoverslip;
    copy.excitation = excitation;
    copy.pinhole = pinhole;
    return copy;
  }

  private static double wavelength(String key, double nanometres) {
    return within(key, nanometres, 200, 2000, " nm");
  }

  private static double within(String key, double value, double least, double most, String unit) {
    SettingException.require(
        value >= least && value <= most,
        String.format(
            Locale.ROOT,
            "%s must be from %s to %s%s, not %s.",
            key,
            Numbers.rounded(least),
            Numbers.rounded(most),
            unit,
            Numbers.rounded(value)));
    return value;
  }

  /** The coarsest spacing along {@code axis} that records all that these optics transmit. */
  public double nyquistSpacing(int axis) {
    // Behind a pinhole of the usual size, next to nothing passes beyond the excitation's own band.
    double wavelength = isConfocal() ? Math.min(excitation(), emission()) : emission();
    if (isConfocal() && pinhole < 0.5) {
      wavelength = 1 / (1 / excitation() + 1 / emission());
    }
    return axis < 2 ? wavelength / (4 * aperture) : wavelength / (2 * axialBand());
  }

  /** The radius of the first dark ring in focus. */
  double airyRadius() {
    return AIRY_RADIUS * emission() / aperture;
  }

  /** The distance along the axis from the focus to about the first minimum. */
  double focalDepth() {
    return emission() / axialBand();
  }

  private double axialBand() {
    return immersionIndex - Math.sqrt(immersionIndex * immersionIndex - aperture * aperture);
  }

  boolean isConfocal() {
    return !Double.isNaN(pinhole);
  }

  /** The radius of the pinhole's image in the sample. */
  double pinholeRadius() {
    return pinhole * airyRadius();
  }

  double aperture() {
    return aperture;
  }

  /** In micrometres. */
  double emission() {
    return emission / 1000;
  }

  /** In micrometres. */
  double excitation() {
    return excitation / 1000;
  }

  double immersionIndex() {
    return immersionIndex;
  }

  double sampleIndex() {
    return sampleIndex;
  }

  double depth() {
    return depth;
  }

  boolean runsTowardCoverslip() {
    return towardCoverslip;
  }
}
