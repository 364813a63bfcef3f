package org.adaptiverestoration.blind;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import org.adaptiverestoration.image.Filter;
import org.adaptiverestoration.image.Findings;
import org.adaptiverestoration.image.Footprint;
import org.adaptiverestoration.image.Form;
import org.adaptiverestoration.image.Restoration;
import org.adaptiverestoration.image.RestorationException;
import org.adaptiverestoration.image.RestorationMethod;
import org.adaptiverestoration.image.Sample;
import org.adaptiverestoration.image.SettingException;
import org.adaptiverestoration.image.Statistics;
import org.adaptiverestoration.image.Volume;
import org.adaptiverestoration.spectrum.Frequencies;
import org.adaptiverestoration.spectrum.Periodogram;

/**
 * Stockham's blind power-spectrum equalisation (Rabie eq. 2.27): the gain is the root of the sharp
 * scene's power over the image's own. The scene's power is that of a reference image, or else a
 * power law. The refined form scales a reference to the image's contrast, limits the gain, and
 * leaves out the noise instead of raising it to the scene's level.
 */
public final class BlindEqualisation implements RestorationMethod {
  private static final int PUBLISHED_SECTION = 32;
  private static final double MOST_GAIN = 2;
  private static final double MOST_GAIN_WITH_REFERENCE = 6;
  private static final double NOISE_MARGIN = 1.21;

  /** Keeps the published gain finite at a frequency where the image has no power at all. */
  private static final double MOST_PUBLISHED_GAIN = 1e4;

  private final Form form;
  private final OptionalDouble noise;
  private final Optional<Sample> reference;

  public BlindEqualisation(Form form) {
    this(form, OptionalDouble.empty(), Optional.empty());
  }

  private BlindEqualisation(Form form, OptionalDouble noise, Optional<Sample> reference) {
    this.form = form;
    this.noise = noise;
    this.reference = reference;
  }

  /** With a known noise deviation, in image units; only the refined form uses it. */
  public BlindEqualisation withNoise(double deviation) {
    SettingException.require(deviation >= 0, "noise must not be negative.");
    return new BlindEqualisation(form, OptionalDouble.of(deviation), reference);
  }

  /** With the spectrum of a sharp plane, of any size, that shows a similar scene. */
  public BlindEqualisation withReference(Volume sharp) {
    if (Statistics.of(sharp).variance() == 0) {
      throw new RestorationException("The reference image is flat, so it has no spectrum.");
    }
    Sample planes = Sample.spread(sharp.depth(), sharp.shape().plane(), sharp::plane);
    return new BlindEqualisation(form, noise, Optional.of(planes));
  }

  @Override
  public Filter fit(Sample sample) {
    return form == Form.PUBLISHED ? published(sample) : refined(sample);
  }

  private Filter refined(Sample sample) {
    BlindSpectrum data = new BlindSpectrum(sample, noise);
    Frequencies bins = data.frequencies;
    IntToDoubleFunction scene = scene(bins, sharp -> Periodogram.of(sharp, bins.shape()));
    double scale = BlindSpectrum.anchoring(bins, bin -> data.power[bin], scene);
    double most = reference.isPresent() ? MOST_GAIN_WITH_REFERENCE : MOST_GAIN;
    float[] gain =
        bins.map(
            bin -> {
              double signal =
                  data.power[bin] - NOISE_MARGIN * data.noiseAt(bin) * data.noiseAt(bin);
              if (bins.radius(bin) < BlindSpectrum.ANCHOR_FROM || signal <= 0) {
                return bins.radius(bin) < BlindSpectrum.ANCHOR_FROM ? 1 : 0;
              }
              double equalising = Math.sqrt(scale * scene.applyAsDouble(bin) / signal);
              return Math.max(1, Math.min(most, equalising)) * signal / data.power[bin];
            });
    UnaryOperator<Volume> filter = GainFilter.smooth(bins, gain);
    return Filter.of(
        data.findings.with("largest_gain", Statistics.of(gain).max()),
        plane -> Restoration.of(filter.apply(plane)));
  }

  private Filter published(Sample sample) {
    Periodogram data = Periodogram.ofSections(sample, PUBLISHED_SECTION);
    Frequencies bins = data.frequencies();
    IntToDoubleFunction scene =
        scene(bins, sharp -> Periodogram.ofSections(sharp, PUBLISHED_SECTION));
    double scale = reference.isPresent() ? 1 : BlindSpectrum.anchoring(bins, data::power, scene);
    float[] gain =
        bins.map(
            bin ->
                bin == 0 || scale == 0 || data.power(bin) == 0
                    ? 1
                    : Math.min(
                        MOST_PUBLISHED_GAIN,
                        Math.sqrt(scale * scene.applyAsDouble(bin) / data.power(bin))));
    UnaryOperator<Volume> filter = GainFilter.periodic(bins, gain);
    return Filter.of(
        Findings.NONE.with("largest_gain", Statistics.of(gain).max()),
        plane -> Restoration.of(filter.apply(plane)));
  }

  private IntToDoubleFunction scene(Frequencies bins, Function<Sample, Periodogram> measure) {
    if (!reference.isPresent()) {
      return bin -> Math.pow(bins.radius(bin), -BlindSpectrum.SCENE_EXPONENT);
    }
    Periodogram sharp = measure.apply(reference.get());
    return bin -> sharp.power(bins, bin);
  }

  @Override
  public Footprint footprint() {
    Footprint footprint = GainFilter.footprint(BlindSpectrum.BLOCK);
    return form == Form.PUBLISHED ? footprint.wholeFrameOnly() : footprint;
  }
}
