package org.adaptiverestoration.blind;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.adaptiverestoration.image.Findings;
import org.adaptiverestoration.image.Sample;
import org.adaptiverestoration.image.Shape;
import org.adaptiverestoration.noise.NoiseEstimate;
import org.adaptiverestoration.noise.NoiseEstimator;
import org.adaptiverestoration.noise.NoiseSpectrum;
import org.adaptiverestoration.psf.BlurModel;
import org.adaptiverestoration.spectrum.Frequencies;
import org.adaptiverestoration.spectrum.Periodogram;

/** What both refined blind methods start from: a smooth power spectrum, and the noise under it. */
final class BlindSpectrum {
  /** The side of the periodogram's blocks. */
  static final int BLOCK = 64;

  /** Usual blurs leave the band between these frequencies almost alone, so it shows the scene. */
  static final double ANCHOR_FROM = 0.03;

  static final double ANCHOR_TO = 0.08;

  /** The power of a usual sharp scene falls with this power of the frequency. */
  static final double SCENE_EXPONENT = 2.5;

  /** Fewer blocks than this leave a periodogram too rough to divide by. */
  private static final int ENOUGH_BLOCKS = 8;

  final Frequencies frequencies;
  final double[] power;
  final double noise;
  private final NoiseSpectrum colour;
  final Findings findings;

  BlindSpectrum(Sample sample, OptionalDouble knownNoise) {
    NoiseEstimate estimate = NoiseEstimator.estimate(sample);
    noise = estimate.usable(knownNoise.orElse(estimate.deviation()));
    colour = estimate.spectrum();
    Periodogram measured = Periodogram.of(sample, new Shape(BLOCK, BLOCK));
    frequencies = measured.frequencies();
    double[] raw = new double[frequencies.bins()];
    Arrays.setAll(raw, measured::power);
    long blocks = sample.pieces().size() * sample.shape().count() / frequencies.shape().count();
    power = blocks < ENOUGH_BLOCKS ? smoothed(raw) : raw;
    findings =
        suitability(sample)
            .with("noise", knownNoise.orElse(estimate.deviation()))
            .and(colour.findings());
  }

  /** The root of the noise's power at a bin. */
  double noiseAt(int bin) {
    return noise * Math.sqrt(colour.power(frequencies, bin));
  }

  /** These methods cannot undo a blur whose transfer changes sign, and harm a sharp image. */
  private static Findings suitability(Sample sample) {
    BlurEstimate estimate = BlurEstimate.of(sample);
    BlurModel.Kind kind = estimate.model().kind();
    if (!estimate.isClear() || kind != BlurModel.Kind.NONE && !kind.hasZeros()) {
      return Findings.NONE;
    }
    return Findings.NONE.withWarning(
        kind == BlurModel.Kind.NONE
            ? "The image looks sharp already, and blind sharpening may only harm it."
            : "The blur looks like "
                + estimate.model()
                + ", which this method cannot undo; try auto with psf=estimate.");
  }

  /** The mean over each bin and its eight neighbours, zero frequency apart. */
  double[] smoothed(double[] values) {
    double[] sums = new double[values.length];
    int[] counts = new int[values.length];
    for (int n = 0; n < 9; n++) {
      int[] neighbours = frequencies.neighbours(n % 3 - 1, n / 3 - 1);
      for (int bin = 0; bin < sums.length; bin++) {
        sums[bin] += neighbours[bin] == 0 ? 0 : values[neighbours[bin]];
        counts[bin] += neighbours[bin] == 0 ? 0 : 1;
      }
    }
    Arrays.setAll(sums, bin -> sums[bin] / Math.max(1, counts[bin]));
    return sums;
  }

  /** The geometric mean of {@code values} over a ring; NaN if it holds no bin. */
  static double ringMean(Frequencies bins, double from, double to, IntToDoubleFunction values) {
    return Math.exp(
        IntStream.range(1, bins.bins())
            .filter(bin -> bins.radius(bin) >= from && bins.radius(bin) < to)
            .mapToDouble(bin -> Math.log(values.applyAsDouble(bin)))
            .average()
            .orElse(Double.NaN));
  }

  /**
   * The factor that makes {@code form} match {@code power} in the anchor band, or 0 if none does.
   */
  static double anchoring(Frequencies bins, IntToDoubleFunction power, IntToDoubleFunction form) {
    double factor =
        ringMean(
            bins,
            ANCHOR_FROM,
            ANCHOR_TO,
            bin -> power.applyAsDouble(bin) / form.applyAsDouble(bin));
    return Double.isFinite(factor) ? factor : 0;
  }
}
