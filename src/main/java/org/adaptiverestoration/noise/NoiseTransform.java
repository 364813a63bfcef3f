package org.adaptiverestoration.noise;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;
import org.adaptiverestoration.image.Findings;
import org.adaptiverestoration.image.MissingData;
import org.adaptiverestoration.image.Sample;
import org.adaptiverestoration.image.Shape;
import org.adaptiverestoration.image.Volume;
import org.adaptiverestoration.psf.Psf;
import org.adaptiverestoration.spectrum.Frequencies;
import org.adaptiverestoration.spectrum.Periodogram;

/**
 * What makes a channel's noise even and white, as a {@link Denoiser} needs it: the {@link Anscombe}
 * transform for photon noise, then {@link Whitening} for correlated noise. Both keep the noise's
 * mean variance, so a deviation means the same before and after.
 */
public final class NoiseTransform {
  private static final int BLOCK = 64;

  private final NoiseEstimate noise;
  private final Optional<Anscombe> root;
  private final Whitening whitening;

  public NoiseTransform(NoiseEstimate noise, NoiseModel model) {
    this.noise = noise;
    this.root = Anscombe.of(model, noise);
    this.whitening = new Whitening(noise.spectrum());
  }

  boolean isIdentity() {
    return !root.isPresent() && noise.spectrum().isWhite();
  }

  boolean stabilises() {
    return root.isPresent();
  }

  /**
   * The transformed piece. Its spikes are filled in first: afterwards hot pixels hardly stand out,
   * or have spread, and black pixels look like pepper.
   */
  public Volume forward(Volume piece) {
    if (isIdentity()) {
      return piece;
    }
    Volume masked = noise.spikes().masked(piece);
    Volume clean =
        masked == piece
            ? piece
            : MissingData.filled(masked)
                .combine(piece, (value, raw) -> Double.isFinite(raw) ? value : raw);
    return whitening.forward(root.map(anscombe -> anscombe.forward(clean)).orElse(clean));
  }

  /** The {@code result} of denoising the transformed {@code data}, in the units of the data. */
  Volume inverse(Volume result, Volume data) {
    Volume coloured = whitening.inverse(result);
    return root.map(anscombe -> anscombe.inverse(coloured, data, noise.meanPhotons() < 1))
        .orElse(coloured);
  }

  /** The noise of the {@code transformed} sample. */
  public NoiseEstimate noiseIn(Sample transformed) {
    if (isIdentity()) {
      return noise;
    }
    NoiseEstimate found =
        NoiseEstimator.estimate(
            transformed, Psf.NONE, NoiseSettings.DEFAULTS.withSpikes(false).withCorrelation(false));
    // Under about one photon no transform can raise the noise to that of the rest, nor at the
    // frequencies that interpolation removed, and neither may lower the estimate.
    double deviation = Math.max(found.deviation(), noise.deviation());
    double share = stabilises() ? finePower(transformed) / (deviation * deviation) : 1;
    return found.reaching(deviation, share > 0 && share < 1 ? share : 1);
  }

  /** The mean power over the upper half of the frequencies that were whitened in full. */
  private double finePower(Sample transformed) {
    Periodogram periodogram = Periodogram.of(transformed, new Shape(BLOCK, BLOCK));
    Frequencies frequencies = periodogram.frequencies();
    NoiseSpectrum spectrum = noise.spectrum();
    int[] strong =
        IntStream.range(1, frequencies.bins())
            .filter(bin -> spectrum.isStrong(spectrum.power(frequencies, bin)))
            .boxed()
            .sorted(Comparator.comparingDouble(frequencies::radius))
            .mapToInt(bin -> bin)
            .toArray();
    return Arrays.stream(strong)
        .skip(strong.length / 2)
        .mapToDouble(periodogram::power)
        .average()
        .orElse(0);
  }

  /** The noise's model and correlation, and what the denoiser cannot see of the channel. */
  Findings findings() {
    Findings findings = Findings.NONE.with("noise_model", stabilises() ? "poisson" : "gaussian");
    if (root.isPresent()) {
      findings = findings.with("gain", root.get().gain()).with("offset", root.get().offset());
    }
    return (isIdentity() ? findings : findings.with("spike_fraction", noise.spikeFraction()))
        .and(noise.spectrum().findings());
  }
}
