package org.adaptiverestoration.noise;

/** How the noise depends on the signal. */
public enum NoiseModel {
  /** {@link #POISSON} where the data show it, else {@link #GAUSSIAN}. */
  AUTO,
  /** The same variance at every brightness. */
  GAUSSIAN,
  /** A variance that grows in step with the brightness, as that of counted photons does. */
  POISSON
}
