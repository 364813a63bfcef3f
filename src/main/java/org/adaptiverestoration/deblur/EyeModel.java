package org.adaptiverestoration.deblur;

import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.adaptiverestoration.image.Filter;
import org.adaptiverestoration.image.Findings;
import org.adaptiverestoration.image.Footprint;
import org.adaptiverestoration.image.Restoration;
import org.adaptiverestoration.image.RestorationMethod;
import org.adaptiverestoration.image.Sample;
import org.adaptiverestoration.image.Statistics;
import org.adaptiverestoration.image.Volume;

/** Filters what the eye perceives, the logarithm of the intensity (Davarian 7.2). */
public final class EyeModel implements RestorationMethod {
  /**
   * The logarithm is of the height above a level this share of the range under the lowest value.
   */
  private static final double PEDESTAL = 0.5;

  /** Later planes may be darker than the sample was. */
  private static final double LEAST_HEIGHT = 0.01;

  private final DeblurSettings settings;
  private final Function<DeblurSettings, RestorationMethod> method;
  private final boolean positive;

  /**
   * Runs what {@code method} makes of the settings, once they are in the logarithm's units. With
   * {@code positive}, negative results become 0.
   */
  public EyeModel(
      DeblurSettings settings,
      Function<DeblurSettings, RestorationMethod> method,
      boolean positive) {
    this.settings = settings;
    this.method = method;
    this.positive = positive;
  }

  @Override
  public Filter fit(Sample sample) {
    Statistics values = Statistics.of(sample.typical());
    double range =
        values.range() > 0 ? values.range() : Math.max(Float.MIN_NORMAL, Math.abs(values.max()));
    double origin = values.min() - PEDESTAL * range;
    UnaryOperator<Volume> perceived =
        data -> data.map(value -> Math.log(Math.max(LEAST_HEIGHT, (value - origin) / range)));
    double height = values.mean() - origin;
    DeblurSettings converted = settings.withBackground(0);
    if (settings.noise().isPresent()) {
      converted = converted.withNoise(settings.noise().getAsDouble() / height);
    }
    Filter filter = method.apply(converted).fit(sample.map(perceived));
    Findings findings = filter.findings().with("noise", filter.findings().value("noise") * height);
    String error = "predicted_error_variance";
    if (findings.find(error).isPresent()) {
      findings = findings.with(error, findings.value(error) * height * height);
    }
    double black = origin - settings.background().orElse(0);
    double least = positive ? 0 : Double.NEGATIVE_INFINITY;
    return Filter.masking(
        findings,
        data -> {
          Volume restored =
              filter
                  .apply(perceived.apply(data.map(v -> Double.isFinite(v) ? v : Double.NaN)))
                  .volume();
          return Restoration.of(
              restored.map(value -> Math.max(least, black + range * Math.exp(value))));
        });
  }

  @Override
  public Footprint footprint() {
    return method.apply(settings).footprint();
  }

  @Override
  public boolean isVolumetric() {
    return method.apply(settings).isVolumetric();
  }
}
