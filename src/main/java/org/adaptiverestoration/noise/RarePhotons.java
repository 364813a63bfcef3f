package org.adaptiverestoration.noise;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/**
 * Recognises an analog detector in dim light, each of whose photons stands far above the electronic
 * noise. Most patches then hold no photon at all and the rest a few, so the variance at each
 * brightness follows no line, though its sum over all patches does. Hot pixels look the same one by
 * one, but they lie on a scene, whereas photons are the scene. The limits were set on simulated
 * detectors with 0.005 to 3 photons a pixel.
 */
final class RarePhotons {
  /** A photon must be this many deviations of the dark noise. */
  private static final double LEAST_GAIN = 3;

  /** The photons must raise the mean variance by this factor. */
  private static final double LEAST_RISE = 1.5;

  /** Two bands that together hold this many times the dark variance hold more than dark noise. */
  private static final double LIT = 5;

  /** Single pixels fill all bands alike; stars and lines fill the middle one this much more. */
  private static final double MOST_TEXTURE = 1.5;

  /** Photons under this share of the gain are too few and too weak to light a patch. */
  private static final double FAINT = 0.1;

  private static final double MOST_SMOOTH_PATCHES = 0.002;

  /** Patches must differ this much more in brightness than evenly scattered pixels make them. */
  private static final double LEAST_CLUSTERING = 1.6;

  final double gain;
  final double intercept;

  private RarePhotons(double gain, double intercept) {
    this.gain = gain;
    this.intercept = intercept;
  }

  /** The line of such a detector, if the {@code patches} show one. */
  static Optional<RarePhotons> in(List<Patch> patches) {
    if (patches.isEmpty()) {
      return Optional.empty();
    }
    QuietPatches dark = new QuietPatches(patches);
    double deviation = Math.sqrt(dark.variance);
    double level = mean(patches, patch -> patch.mean);
    double variance = mean(patches, patch -> patch.fine);
    double gain = (variance - dark.variance) / (level - dark.mean);
    boolean pulses =
        variance > LEAST_RISE * dark.variance
            && gain > LEAST_GAIN * deviation
            && Double.isFinite(gain);
    // A patch's mean is as precise as that of about twice as many pixels as its fine band has.
    double spread = mean(patches, patch -> 2 * patch.freedom * Math.pow(patch.mean - level, 2));
    return pulses
            && spread > LEAST_CLUSTERING * variance
            && areSinglePixels(patches, dark)
            && !hasSmoothLight(patches, dark, gain)
        ? Optional.of(new RarePhotons(gain, dark.variance - gain * dark.mean))
        : Optional.empty();
  }

  private static boolean areSinglePixels(List<Patch> patches, QuietPatches dark) {
    List<Patch> lit = new ArrayList<>(patches);
    lit.removeIf(patch -> patch.fine + patch.texture < LIT * dark.variance);
    return mean(lit, patch -> patch.texture > MOST_TEXTURE * patch.fine ? 1 : 0) < 0.5;
  }

  /** Whether there is light that brings far less variance with it than such photons would. */
  private static boolean hasSmoothLight(List<Patch> patches, QuietPatches dark, double gain) {
    double deviation = Math.sqrt(dark.variance);
    double leastLight = Math.max(LEAST_GAIN * deviation, FAINT * FAINT * gain);
    double leastGain = Math.max(deviation / 2, FAINT * gain);
    ToDoubleFunction<Patch> smooth =
        patch -> {
          double light = patch.mean - dark.mean;
          return light > leastLight && patch.fine - dark.variance < light * leastGain ? 1 : 0;
        };
    return mean(patches, smooth) > MOST_SMOOTH_PATCHES;
  }

  private static double mean(List<Patch> patches, ToDoubleFunction<Patch> figure) {
    return patches.stream().mapToDouble(figure).average().orElse(0);
  }
}
