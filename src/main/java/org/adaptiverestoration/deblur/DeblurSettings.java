package org.adaptiverestoration.deblur;

import java.util.OptionalDouble;
import org.adaptiverestoration.deblur.solve.Assumptions;
import org.adaptiverestoration.image.Boundary;
import org.adaptiverestoration.image.Sample;
import org.adaptiverestoration.image.SettingException;
import org.adaptiverestoration.noise.NoiseEstimate;
import org.adaptiverestoration.noise.NoiseEstimator;
import org.adaptiverestoration.noise.NoiseSettings;
import org.adaptiverestoration.psf.Psf;

/** The immutable settings that all deblurring methods share: data = PSF * scene + background. */
public final class DeblurSettings implements Assumptions {
  private final Psf psf;
  private final OptionalDouble noise;
  private final double strength;
  private final OptionalDouble background;
  private final Boundary boundary;
  private final NoiseSettings noiseSettings;

  private DeblurSettings(
      Psf psf,
      OptionalDouble noise,
      double strength,
      OptionalDouble background,
      Boundary boundary,
      NoiseSettings noiseSettings) {
    this.psf = psf;
    this.noise = noise;
    this.strength = strength;
    this.background = background;
    this.boundary = boundary;
    this.noiseSettings = noiseSettings;
  }

  /** The defaults: the noise and the scene outside the frame are estimated. */
  public static DeblurSettings of(Psf psf) {
    return new DeblurSettings(
        psf,
        OptionalDouble.empty(),
        1,
        OptionalDouble.empty(),
        Boundary.ESTIMATE,
        NoiseSettings.DEFAULTS);
  }

  /** With a known noise deviation, in image units. */
  public DeblurSettings withNoise(double deviation) {
    SettingException.require(
        deviation >= 0 && Double.isFinite(deviation), "noise must not be negative.");
    return new DeblurSettings(
        psf, OptionalDouble.of(deviation), strength, background, boundary, noiseSettings);
  }

  /** With the automatic regularisation multiplied by {@code factor}. */
  public DeblurSettings withStrength(double factor) {
    SettingException.require(
        factor >= 0 && Double.isFinite(factor), "strength must not be negative.");
    return new DeblurSettings(psf, noise, factor, background, boundary, noiseSettings);
  }

  /** With a camera offset, which the result is without. */
  public DeblurSettings withBackground(double offset) {
    SettingException.require(Double.isFinite(offset), "background must be a finite number.");
    return new DeblurSettings(
        psf, noise, strength, OptionalDouble.of(offset), boundary, noiseSettings);
  }

  public DeblurSettings withBoundary(Boundary outside) {
    return new DeblurSettings(psf, noise, strength, background, outside, noiseSettings);
  }

  /** These settings with other corrections of the noise. Not a part of the supported API. */
  public DeblurSettings correcting(NoiseSettings chosen) {
    return new DeblurSettings(psf, noise, strength, background, boundary, chosen);
  }

  NoiseSettings noiseSettings() {
    return noiseSettings;
  }

  @Override
  public Psf psf() {
    return psf;
  }

  @Override
  public OptionalDouble noise() {
    return noise;
  }

  @Override
  public double strength() {
    return strength;
  }

  @Override
  public OptionalDouble background() {
    return background;
  }

  @Override
  public Boundary boundary() {
    return boundary;
  }

  @Override
  public NoiseEstimate noiseIn(Sample sample) {
    return NoiseEstimator.estimate(sample, psf, noiseSettings);
  }
}
