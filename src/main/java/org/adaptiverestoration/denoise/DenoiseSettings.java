package org.adaptiverestoration.denoise;

import java.util.OptionalDouble;
import org.adaptiverestoration.image.Form;
import org.adaptiverestoration.image.Sample;
import org.adaptiverestoration.image.SettingException;
import org.adaptiverestoration.noise.NoiseEstimate;

/** The immutable settings that the adaptive denoisers share. */
public final class DenoiseSettings {
  /** The refined form, with the noise estimated. */
  public static final DenoiseSettings DEFAULTS =
      new DenoiseSettings(OptionalDouble.empty(), 1, Form.REFINED);

  private final OptionalDouble noise;
  private final double strength;
  private final Form form;

  private DenoiseSettings(OptionalDouble noise, double strength, Form form) {
    this.noise = noise;
    this.strength = strength;
    this.form = form;
  }

  /** With a known noise deviation, in image units. */
  public DenoiseSettings withNoise(double deviation) {
    SettingException.require(
        deviation >= 0 && Double.isFinite(deviation), "noise must not be negative.");
    return new DenoiseSettings(OptionalDouble.of(deviation), strength, form);
  }

  /** With the filter working as if the noise deviation were {@code factor} times as large. */
  public DenoiseSettings withStrength(double factor) {
    SettingException.require(
        factor >= 0 && Double.isFinite(factor), "strength must not be negative.");
    return new DenoiseSettings(noise, factor, form);
  }

  public DenoiseSettings withForm(Form version) {
    return new DenoiseSettings(noise, strength, version);
  }

  boolean isPublished() {
    return form == Form.PUBLISHED;
  }

  /** The noise in {@code sample}, as far as these settings leave it open. */
  ChannelNoise noiseIn(Sample sample, NoiseEstimate estimate) {
    return new ChannelNoise(sample, estimate, noise.orElse(estimate.deviation()), strength);
  }
}
