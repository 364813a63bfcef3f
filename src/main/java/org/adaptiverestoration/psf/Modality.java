package org.adaptiverestoration.psf;

/** The ways in which a fluorescence microscope lights its sample and collects the light. */
public enum Modality {
  WIDEFIELD,
  CONFOCAL,
  SPINNING_DISK,
  TWO_PHOTON,
  LIGHT_SHEET;

  public boolean hasPinhole() {
    return this == CONFOCAL || this == SPINNING_DISK;
  }

  /** Whether the objective focuses the exciting light, whose wavelength then shapes the PSF. */
  public boolean focusesExcitation() {
    return hasPinhole() || this == TWO_PHOTON;
  }
}
