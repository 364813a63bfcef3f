package org.adaptiverestoration.noise;

import org.adaptiverestoration.image.Filter;
import org.adaptiverestoration.image.RestorationMethod;
import org.adaptiverestoration.image.Sample;

/**
 * A method for white noise of one variance. It is told the noise, so that {@link Stabilised} can
 * run it on other kinds.
 */
public interface Denoiser extends RestorationMethod {
  /** Estimates whatever the settings and the {@code noise} of the sample leave open. */
  Filter fit(Sample sample, NoiseEstimate noise);

  @Override
  default Filter fit(Sample sample) {
    return fit(sample, NoiseEstimator.estimate(sample));
  }
}
