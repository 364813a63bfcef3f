package org.adaptiverestoration.deblur.solve;

import java.util.OptionalDouble;
import org.adaptiverestoration.image.Boundary;
import org.adaptiverestoration.image.Sample;
import org.adaptiverestoration.noise.NoiseEstimate;
import org.adaptiverestoration.psf.Psf;

/** What a solver is told rather than measures: data = PSF * scene + background + noise. */
public interface Assumptions {
  Psf psf();

  /** The noise deviation in image units, if it is known. */
  OptionalDouble noise();

  /** The factor on the automatic regularisation. */
  double strength();

  /** The camera offset, if it is known. */
  OptionalDouble background();

  Boundary boundary();

  /** The noise of a sample under this PSF, measured even where its deviation is known. */
  NoiseEstimate noiseIn(Sample sample);
}
