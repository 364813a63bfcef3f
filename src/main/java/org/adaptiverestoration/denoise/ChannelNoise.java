package org.adaptiverestoration.denoise;

import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import org.adaptiverestoration.image.Findings;
import org.adaptiverestoration.image.Sample;
import org.adaptiverestoration.image.Volume;
import org.adaptiverestoration.noise.NoiseEstimate;
import org.adaptiverestoration.noise.Spikes;
import org.adaptiverestoration.noise.SteinRisk;

/** The noise that a denoiser is to remove from one channel. */
final class ChannelNoise {
  private final SteinRisk risk;
  private final NoiseEstimate estimate;
  private final double deviation;
  private final double strength;

  ChannelNoise(Sample sample, NoiseEstimate estimate, double deviation, double strength) {

    this.estimate = estimate;
    this.deviation = deviation;
    this.strength = strength;
    risk = new SteinRisk(sample, estimate.spikes(), estimate.usable(deviation));
  }

  /** The deviation in the data; above 0. */
  double actual() {
    return estimate.usable(deviation);
  }

  /** The deviation to filter with, the strength included; above 0. */
  double assumed() {
    return estimate.usable(strength * deviation);
  }

  double strength() {
    return strength;
  }

  Spikes spikes() {
    return estimate.spikes();
  }

  /** The setting that leaves the least error at {@link #actual()}; see {@link SteinRisk#best}. */
  <T> T best(List<T> ladder, BiFunction<T, Volume, Volume> denoiser) {
    return risk.best(ladder, denoiser);
  }

  /** A few small planes from all over the channel, with spikes and missing pixels filled in. */
  List<Volume> excerpts() {
    return risk.tiles().stream().map(MixedNoiseSmoother::filled).collect(Collectors.toList());
  }

  /** What a denoiser reports that removes spikes. */
  Findings findings() {
    return Findings.NONE.with("noise", deviation).with("spike_fraction", estimate.spikeFraction());
  }

  /** What a denoiser reports that leaves them in. */
  Findings findingsWithSpikesLeft() {
    return spikes().isPresent()
        ? findings()
            .withWarning(
                "The image has spikes or hot pixels, which this filter keeps; nvf-smooth and anns"
                    + " with remove_spikes take them out.")
        : findings();
  }
}
