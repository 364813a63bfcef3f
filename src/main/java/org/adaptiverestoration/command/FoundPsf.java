package org.adaptiverestoration.command;

import org.adaptiverestoration.image.Findings;
import org.adaptiverestoration.psf.Psf;

/** A PSF with what was read, assumed or measured on the way to it. */
final class FoundPsf {
  private final Psf psf;
  private final Findings findings;

  FoundPsf(Psf psf, Findings findings) {
    this.psf = psf;
    this.findings = findings;
  }

  Psf psf() {
    return psf;
  }

  Findings findings() {
    return findings;
  }

  FoundPsf warning(String text) {
    return new FoundPsf(psf, findings.withWarning(text));
  }
}
