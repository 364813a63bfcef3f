package org.adaptiverestoration.blind;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.UnaryOperator;
import org.adaptiverestoration.image.Curve;
import org.adaptiverestoration.image.Filter;
import org.adaptiverestoration.image.Findings;
import org.adaptiverestoration.image.Footprint;
import org.adaptiverestoration.image.Form;
import org.adaptiverestoration.image.Progress;
import org.adaptiverestoration.image.Restoration;
import org.adaptiverestoration.image.RestorationMethod;
import org.adaptiverestoration.image.Sample;
import org.adaptiverestoration.image.SettingException;
import org.adaptiverestoration.image.Statistics;
import org.adaptiverestoration.image.Volume;
import org.adaptiverestoration.spectrum.Frequencies;

/**
 * Rabie's iterative blind deconvolution (chapter 7), for a blur with a smooth transfer and no
 * phase. It adds the "enhanced phase" M / S[M] to the spectral magnitude M (eq. 7.12), where S
 * smooths, and then repeats M' = M S[M'] / S[M] (eq. 7.8).
 *
 * <p>The refined form measures M once for the channel, so that the method becomes one gain. It
 * weighs the added term by what a usual scene would have where the image's spectrum meets its
 * noise, applies eq. 7.8 once, since more rounds only drift back to the input, and suppresses the
 * noise.
 */
public final class BlindPhase implements RestorationMethod {
  private static final double RING = 1.0 / BlindSpectrum.BLOCK;
  private static final double FIRST_RING = 0.09;
  private static final double NOISE_REACHED = 1.3;
  private static final double NOISE_MARGIN = 1.5;

  private final Form form;
  private final OptionalDouble noise;
  private final OptionalInt iterations;

  public BlindPhase(Form form) {
    this(form, OptionalDouble.empty(), OptionalInt.empty());
  }

  private BlindPhase(Form form, OptionalDouble noise, OptionalInt iterations) {
    this.form = form;
    this.noise = noise;
    this.iterations = iterations;
  }

  /** With a known noise deviation, in image units; only the refined form uses it. */
  public BlindPhase withNoise(double deviation) {
    SettingException.require(deviation >= 0, "noise must not be negative.");
    return new BlindPhase(form, OptionalDouble.of(deviation), iterations);
  }

  /** With eq. 7.8 applied exactly {@code count} times. */
  public BlindPhase withIterations(int count) {
    SettingException.require(count >= 1, "iterations must be 1 or more.");
    return new BlindPhase(form, noise, OptionalInt.of(count));
  }

  @Override
  public Filter fit(Sample sample) {
    if (form == Form.PUBLISHED) {
      return Filter.of(Findings.NONE, new PublishedBlindPhase(sample, iterations)::restore);
    }
    BlindSpectrum data = new BlindSpectrum(sample, noise);
    Frequencies bins = data.frequencies;
    double[] magnitude =
        Arrays.stream(data.power).map(p -> Math.max(Math.sqrt(p), 1e-3 * data.noise)).toArray();
    double added = addedMagnitude(data, magnitude);
    // The periodogram's averaging is the first smoothing, so this is eq. 7.8 applied once.
    double[] sharp = Arrays.stream(magnitude).map(m -> m + added).toArray();
    double[] smooth = data.smoothed(magnitude);
    List<Double> changes = new ArrayList<>(Collections.singleton(added));
    while (changes.size() < iterations.orElse(1)) {
      Progress.checkCancelled();
      double[] last = sharp.clone();
      double[] smoothSharp = data.smoothed(sharp);
      Arrays.setAll(sharp, b -> b == 0 ? last[b] : magnitude[b] * smoothSharp[b] / smooth[b]);
      changes.add(Math.sqrt(bins.mean(bin -> Math.pow(sharp[bin] - last[bin], 2))));
    }
    float[] gain =
        bins.map(
            bin -> {
              double kept = 1 - NOISE_MARGIN * Math.pow(data.noiseAt(bin) / magnitude[bin], 2);
              return bin == 0 ? 1 : sharp[bin] / magnitude[bin] * Math.max(0, kept);
            });
    UnaryOperator<Volume> filter = GainFilter.smooth(bins, gain);
    return Filter.of(
        data.findings
            .with("iterations", changes.size())
            .with("largest_gain", Statistics.of(gain).max())
            .withCurve(Curve.convergence(PublishedBlindPhase.CHANGE, changes)),
        plane -> Restoration.of(filter.apply(plane)));
  }

  /** What the image lacks of a usual scene's magnitude, in the first ring that is mostly noise. */
  private static double addedMagnitude(BlindSpectrum data, double[] magnitude) {
    Frequencies bins = data.frequencies;
    double exponent = -BlindSpectrum.SCENE_EXPONENT / 2;
    double scale =
        BlindSpectrum.anchoring(
            bins, bin -> magnitude[bin], bin -> Math.pow(bins.radius(bin), exponent));
    double lacking = 0;
    for (double f = FIRST_RING; f < 0.5; f += RING) {
      double ring = BlindSpectrum.ringMean(bins, f - RING / 2, f + RING / 2, bin -> magnitude[bin]);
      lacking = Double.isNaN(ring) ? lacking : Math.max(0, scale * Math.pow(f, exponent) - ring);
      if (ring
          < NOISE_REACHED
              * BlindSpectrum.ringMean(bins, f - RING / 2, f + RING / 2, data::noiseAt)) {
        break;
      }
    }
    return lacking;
  }

  @Override
  public Footprint footprint() {
    return form == Form.PUBLISHED
        ? PublishedBlindPhase.FOOTPRINT
        : GainFilter.footprint(BlindSpectrum.BLOCK);
  }
}
