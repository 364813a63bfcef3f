package org.adaptiverestoration.io;

/** What a file says about the optics of one channel. An unknown value is NaN. */
public final class RecordedOptics {
  public static final RecordedOptics UNKNOWN =
      new RecordedOptics(Double.NaN, Double.NaN, Double.NaN, Double.NaN);

  private final double numericalAperture;
  private final double immersionIndex;
  private final double emission;
  private final double excitation;

  /** Wavelengths are in nanometres. */
  public RecordedOptics(
      double numericalAperture, double immersionIndex, double emission, double excitation) {
    this.numericalAperture = numericalAperture;
    this.immersionIndex = immersionIndex;
    this.emission = emission;
    this.excitation = excitation;
  }

  public double numericalAperture() {
    return numericalAperture;
  }

  public double immersionIndex() {
    return immersionIndex;
  }

  public double emission() {
    return emission;
  }

  public double excitation() {
    return excitation;
  }
}
