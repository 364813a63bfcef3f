package org.adaptiverestoration.psf;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.adaptiverestoration.image.Numbers;
import org.adaptiverestoration.image.SettingException;

/**
 * The immutable optics of one channel of a fluorescence microscope. Wavelengths are in nanometres,
 * and all other lengths in micrometres.
 */
public final class Optics {
  /** The greatest depth in the sample, in micrometres. */
  public static final double DEEPEST = 5000;

  private static final double AIRY_RADIUS = 0.61;
  private static final double WIDEST_PINHOLE = 20;

  /** The most spherical aberration of either sign, in radians RMS. */
  public static final double MOST_ABERRATION = 10;

  private Modality modality = Modality.WIDEFIELD;
  private PsfModel model = PsfModel.VECTORIAL;
  private double nominalAperture;
  private double aperture;
  private double emission;
  private double immersionIndex;
  private double sampleIndex;
  private double depth;
  private double sphericalAberration;
  private boolean towardCoverslip;
  private boolean variesWithDepth;
  private double excitation = Double.NaN;
  private double pinhole = Double.NaN;
  private double pinholeSpacing = Double.NaN;
  private double sheetThickness = Double.NaN;

  private Optics() {}

  /** A widefield microscope whose sample has the refractive index of its immersion medium. */
  public static Optics widefield(double aperture, double emission, double immersionIndex) {
    Optics optics = new Optics();
    optics.emission = wavelength("wavelength", emission);
    optics.immersionIndex = within("immersion_index", immersionIndex, 1, 2.5, "");
    optics.sampleIndex = immersionIndex;
    optics.nominalAperture = optics.possibleAperture("na", aperture);
    optics.aperture = aperture;
    return optics;
  }

  /** Focused {@code micrometres} beyond the coverslip, in a sample of the given index. */
  public Optics withSample(double index, double micrometres) {
    Optics copy = copy();
    copy.sampleIndex = within("sample_index", index, 1, 2.5, "");
    copy.depth = within("depth", micrometres, 0, DEEPEST, " um");
    return copy;
  }

  /** Focused at another depth in the same sample. */
  public Optics withDepth(double micrometres) {
    return withSample(sampleIndex, micrometres);
  }

  /** With the NA that the objective reaches in fact. A pinhole keeps its size in micrometres. */
  public Optics withAperture(double effective) {
    Optics copy = copy();
    copy.aperture = possibleAperture("effective_na", effective);
    return copy;
  }

  /**
   * With spherical aberration besides that of the depth: {@code radians} RMS, at the emission's
   * wavelength, of the pupil phase 1 / cos(angle) less its piston and defocus. It is positive for a
   * sample whose index is below the immersion's.
   */
  public Optics withSphericalAberration(double radians) {
    Optics copy = copy();
    copy.sphericalAberration =
        within("spherical_aberration", radians, -MOST_ABERRATION, MOST_ABERRATION, " radians");
    return copy;
  }

  public Optics withModel(PsfModel theory) {
    Optics copy = copy();
    copy.model = theory;
    return copy;
  }

  /** For a stack whose slices run towards the coverslip, which mirrors any aberration in z. */
  public Optics withSlicesTowardCoverslip() {
    Optics copy = copy();
    copy.towardCoverslip = true;
    return copy;
  }

  /** For a method that can give each slice its own PSF; {@link #depth} is the middle slice's. */
  public Optics withVaryingDepth() {
    Optics copy = copy();
    copy.variesWithDepth = true;
    return copy;
  }

  /** A point-scanning confocal microscope, with the pinhole's diameter in Airy units. */
  public Optics confocal(double excitationWavelength, double pinholeDiameter) {
    Optics copy = excited(Modality.CONFOCAL, excitationWavelength);
    copy.pinhole = within("pinhole", pinholeDiameter, 0, WIDEST_PINHOLE, " Airy units");
    return copy;
  }

  /** A spinning disk, whose pinholes are {@code spacing} micrometres apart in the sample. */
  public Optics spinningDisk(double excitationWavelength, double pinholeDiameter, double spacing) {
    Optics copy = confocal(excitationWavelength, pinholeDiameter);
    copy.modality = Modality.SPINNING_DISK;
    copy.pinholeSpacing = within("pinhole_spacing", spacing, 0.1, 200, " um in the sample");
    SettingException.require(
        spacing > 2 * copy.pinholeRadius(),
        "Pinholes of "
            + Numbers.rounded(2 * copy.pinholeRadius())
            + " um in the sample cannot have a pinhole_spacing of "
            + Numbers.rounded(spacing)
            + " um; they would overlap.");
    return copy;
  }

  /** A two-photon microscope with no pinhole, in which the emission plays no part. */
  public Optics twoPhoton(double excitationWavelength) {
    return excited(Modality.TWO_PHOTON, excitationWavelength);
  }

  /** Lit from the side by a Gaussian sheet, whose full width at half maximum is given. */
  public Optics lightSheet(double thickness) {
    Optics copy = copy();
    copy.modality = Modality.LIGHT_SHEET;
    copy.sheetThickness = within("sheet_thickness", thickness, 0.1, 1000, " um");
    return copy;
  }

  /** The same objective and sample in a widefield microscope. */
  Optics evenlyLit() {
    Optics copy = copy();
    copy.modality = Modality.WIDEFIELD;
    return copy;
  }

  private Optics excited(Modality kind, double nanometres) {
    Optics copy = copy();
    copy.modality = kind;
    copy.excitation = wavelength("excitation", nanometres);
    return copy;
  }

  private Optics copy() {
    Optics copy = new Optics();
    copy.modality = modality;
    copy.model = model;
    copy.nominalAperture = nominalAperture;
    copy.aperture = aperture;
    copy.emission = emission;
    copy.immersionIndex = immersionIndex;
    copy.sampleIndex = sampleIndex;
    copy.depth = depth;
    copy.sphericalAberration = sphericalAberration;
    copy.towardCoverslip = towardCoverslip;
    copy.variesWithDepth = variesWithDepth;
    copy.excitation = excitation;
    copy.pinhole = pinhole;
    copy.pinholeSpacing = pinholeSpacing;
    copy.sheetThickness = sheetThickness;
    return copy;
  }

  private double possibleAperture(String key, double value) {
    SettingException.require(
        within(key, value, 0.01, 2, "") <= immersionIndex,
        key
            + " "
            + Numbers.rounded(value)
            + " is above immersion_index "
            + Numbers.rounded(immersionIndex)
            + ", which no objective can do; air is 1, water 1.333 and oil 1.515.");
    return value;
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
    // Behind a pinhole of the usual size, next to nothing passes beyond the shorter wave's band.
    double wavelength = imagingWavelength();
    if (modality.hasPinhole()) {
      wavelength =
          pinhole < 0.5
              ? 1 / (1 / excitation() + 1 / emission())
              : Math.min(excitation(), emission());
    }
    if (axis < 2) {
      return wavelength / (4 * aperture);
    }
    double ofSheet = modality == Modality.LIGHT_SHEET ? 1 / sheetThickness : 0;
    return 1 / (2 * (axialBand() / wavelength + ofSheet));
  }

  /** The wavelength at which a widefield microscope has about as wide a focus, in micrometres. */
  private double imagingWavelength() {
    return modality == Modality.TWO_PHOTON ? excitation() / Math.sqrt(2) : emission();
  }

  /** The radius of the first dark ring in focus. */
  public double airyRadius() {
    return AIRY_RADIUS * imagingWavelength() / aperture;
  }

  /** The distance along the axis from the focus to about the first minimum. */
  public double focalDepth() {
    return imagingWavelength() / axialBand();
  }

  private double axialBand() {
    return immersionIndex - Math.sqrt(immersionIndex * immersionIndex - aperture * aperture);
  }

  public Modality modality() {
    return modality;
  }

  /** The effective NA, which is the nominal one unless {@link #withAperture} changed it. */
  public double aperture() {
    return aperture;
  }

  public double immersionIndex() {
    return immersionIndex;
  }

  public double sampleIndex() {
    return sampleIndex;
  }

  public double depth() {
    return depth;
  }

  public double sphericalAberration() {
    return sphericalAberration;
  }

  public boolean runsTowardCoverslip() {
    return towardCoverslip;
  }

  /** Whether each slice is to get the PSF of its own depth, and that makes a difference. */
  public boolean variesWithDepth() {
    return variesWithDepth && sampleIndex != immersionIndex;
  }

  PsfModel model() {
    return model;
  }

  /** Whether the PSF differs on the two sides of the focus. */
  boolean isAberrated() {
    return sphericalAberration != 0 || sampleIndex != immersionIndex;
  }

  /** The radius of the pinhole's image in the sample. */
  double pinholeRadius() {
    return pinhole * AIRY_RADIUS * emission() / nominalAperture;
  }

  double pinholeSpacing() {
    return pinholeSpacing;
  }

  double sheetThickness() {
    return sheetThickness;
  }

  /** In micrometres. */
  double emission() {
    return emission / 1000;
  }

  /** In micrometres. */
  double excitation() {
    return excitation / 1000;
  }

  private List<Object> fields() {
    return Arrays.asList(
        modality,
        model,
        nominalAperture,
        aperture,
        emission,
        immersionIndex,
        sampleIndex,
        depth,
        sphericalAberration,
        towardCoverslip,
        variesWithDepth,
        excitation,
        pinhole,
        pinholeSpacing,
        sheetThickness);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Optics && fields().equals(((Optics) other).fields());
  }

  @Override
  public int hashCode() {
    return fields().hashCode();
  }
}
