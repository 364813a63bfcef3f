package org.adaptiverestoration.spectrum;

/** A power spectrum, scaled so that white noise has its variance at every frequency. */
public interface SpectrumModel {
  double power(Frequencies frequencies, int bin);
}
