package org.adaptiverestoration.denoise;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.adaptiverestoration.image.Filter;
import org.adaptiverestoration.image.Findings;
import org.adaptiverestoration.image.Footprint;
import org.adaptiverestoration.image.Restoration;
import org.adaptiverestoration.image.Sample;
import org.adaptiverestoration.image.SettingException;
import org.adaptiverestoration.image.Statistics;
import org.adaptiverestoration.noise.Denoiser;
import org.adaptiverestoration.noise.NoiseEstimate;

/**
 * The adaptive two-dimensional LMS filter (ATD-LMS; Rabie, section 3.2), whose weights learn by
 * steepest descent as it moves over the image. The published form is {@link DelayedLms}, and the
 * refined one {@link PredictiveLms}.
 */
public final class AdaptiveLmsDenoiser implements Denoiser {
  private static final double PUBLISHED_STEP = 2e-4;
  private static final List<Double> STEPS = Arrays.asList(0.005, 0.015, 0.04, 0.1, 0.2);

  private final DenoiseSettings settings;
  private final OptionalDouble step;

  public AdaptiveLmsDenoiser(DenoiseSettings settings) {
    this(settings, OptionalDouble.empty());
  }

  private AdaptiveLmsDenoiser(DenoiseSettings settings, OptionalDouble step) {
    this.settings = settings;
    this.step = step;
  }

  /**
   * With a rate of learning, above 0 and at most 1, whatever the intensity scale. In the published
   * form it is the thesis's mu times the image's mean square.
   */
  public AdaptiveLmsDenoiser withStep(double rate) {
    SettingException.require(rate > 0 && rate <= 1, "step_size must be above 0 and at most 1.");
    return new AdaptiveLmsDenoiser(settings, OptionalDouble.of(rate));
  }

  @Override
  public Filter fit(Sample sample, NoiseEstimate estimate) {
    return settings.isPublished() ? published(sample) : refined(sample, estimate);
  }

  private Filter published(Sample sample) {
    Statistics typical = Statistics.of(sample.typical());
    double meanSquare = typical.variance() + typical.mean() * typical.mean();
    double rate = step.orElse(PUBLISHED_STEP);
    double mu = meanSquare > 0 ? rate / meanSquare : 0;
    return Filter.of(
        Findings.NONE
            .with("step_size", rate)
            .withWarning(
                "As published, this filter moves the image by up to one pixel in x and y."),
        plane -> Restoration.of(DelayedLms.apply(plane, mu)));
  }

  private Filter refined(Sample sample, NoiseEstimate estimate) {
    ChannelNoise noise = settings.noiseIn(sample, estimate);
    double deviation = noise.assumed();
    float[] start = PredictiveLms.startingWeights(noise.excerpts(), deviation);
    double rate =
        step.orElseGet(
            () ->
                noise.best(
                    STEPS,
                    (tried, plane) ->
                        PredictiveLms.apply(
                            MixedNoiseSmoother.filled(plane), start, tried, noise.actual())));
    return Filter.of(
        noise.findingsWithSpikesLeft().with("step_size", rate),
        plane -> Restoration.of(PredictiveLms.apply(plane, start, rate, deviation)));
  }

  @Override
  public Footprint footprint() {
    return settings.isPublished()
        ? Footprint.of(2, 2, 0, 16).wholeFrameOnly()
        : Footprint.of(PredictiveLms.REACH, PredictiveLms.REACH, 0, 32);
  }
}
