package org.adaptiverestoration.correct;

/** The faults that can be mended. Each is mended only where the data show it. */
public enum Correction {
  /** Zeros that stand for no measurement. */
  EMPTY_AREAS,
  /** Camera pixels that are off by the same amount in every slice and frame. */
  WARM_PIXELS,
  /** Pixels at the detector's limit. */
  SATURATION,
  /** Flicker and bleaching through a widefield stack. */
  SLICE_LEVELS
}
