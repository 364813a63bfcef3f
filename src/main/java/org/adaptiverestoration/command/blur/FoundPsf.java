package org.adaptiverestoration.command.blur;

import org.adaptiverestoration.image.Findings;
import org.adaptiverestoration.image.Origin;
import org.adaptiverestoration.psf.Psf;

/** A PSF with what was read, assumed or measured on the way to it. */
public final class FoundPsf {
  private final Psf psf;
  private final Findings findings;

  FoundPsf(Psf psf, Findings findings) {
    this.psf = psf;
    this.findings = findings;
  }

  public Psf psf() {
    return psf;
  }

  public Findings findings() {
    return findings;
  }

  /** Whether values fitted to the image took the place of given ones. */
  boolean isFitted() {
    return findings.estimates().stream().anyMatch(value -> value.origin() == Origin.FITTED);
  }

  FoundPsf replaced(Psf other, Findings more) {
    return new FoundPsf(other, findings.and(more));
  }

  FoundPsf warning(String text) {
    return new FoundPsf(psf, findings.withWarning(text));
  }
}
