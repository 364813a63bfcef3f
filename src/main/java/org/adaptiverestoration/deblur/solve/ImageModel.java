package org.adaptiverestoration.deblur.solve;

import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import org.adaptiverestoration.fft.Fft;
import org.adaptiverestoration.image.Curve;
import org.adaptiverestoration.image.Findings;
import org.adaptiverestoration.image.RestorationException;
import org.adaptiverestoration.image.Sample;
import org.adaptiverestoration.image.Shape;
import org.adaptiverestoration.image.Statistics;
import org.adaptiverestoration.image.Volume;
import org.adaptiverestoration.noise.NoiseEstimate;
import org.adaptiverestoration.noise.NoiseSpectrum;
import org.adaptiverestoration.noise.PhotonNoise;
import org.adaptiverestoration.noise.Spikes;
import org.adaptiverestoration.psf.Margins;
import org.adaptiverestoration.psf.Psf;
import org.adaptiverestoration.spectrum.BlurredSpectrum;
import org.adaptiverestoration.spectrum.Frequencies;
import org.adaptiverestoration.spectrum.MarkovSpectrum;
import org.adaptiverestoration.spectrum.Periodogram;
import org.adaptiverestoration.spectrum.Rings;
import org.adaptiverestoration.spectrum.SpectrumFit;
import org.adaptiverestoration.spectrum.SpectrumModel;

/** What the methods know of a channel: its blur, its noise and spikes, and its scene's spectrum. */
public final class ImageModel {
  /** The side of the grid on which filters are judged. */
  private static final int TRIAL_SIDE = 120;

  private static final int TRIAL_SIDE_IN_VOLUMES = 48;

  private final Assumptions settings;
  private final NoiseEstimate estimate;
  private final BlurredSpectrum measured;
  private final double noise;
  private final SpectrumFit fit;
  private final SpectrumModel scene;

  private ImageModel(Assumptions settings, NoiseEstimate estimate, BlurredSpectrum measured) {
    this.settings = settings;
    this.estimate = estimate;
    this.measured = measured;
    this.noise = estimate.usable(settings.noise().orElse(estimate.deviation()));
    this.fit =
        measured.fit(
            noise * noise,
            (frequencies, bin) ->
                estimate.presentShare() * estimate.spectrum().power(frequencies, bin));
    this.scene = fit.exponential();
  }

  private ImageModel(ImageModel base, SpectrumModel scene) {
    this.settings = base.settings;
    this.estimate = base.estimate;
    this.measured = base.measured;
    this.noise = base.noise;
    this.fit = base.fit;
    this.scene = scene;
  }

  public static ImageModel of(Sample sample, Assumptions settings) {
    return of(sample, settings, settings.noiseIn(sample));
  }

  /** For a sample whose noise has been measured. */
  public static ImageModel of(Sample sample, Assumptions settings, NoiseEstimate estimate) {
    Sample masked = sample.map(estimate.spikes()::masked);
    return new ImageModel(settings, estimate, new BlurredSpectrum(masked, settings.psf()));
  }

  /** With another spectrum for the scene, in units of the noise variance. */
  public ImageModel withScene(SpectrumModel spectrum) {
    return new ImageModel(this, spectrum);
  }

  /** With the spectrum of a sharp image of a like scene, scaled to fit the data. */
  public ImageModel withSceneLike(Volume reference) {
    boolean volumetric = settings.psf().isVolumetric();
    if (volumetric && reference.depth() == 1) {
      throw new RestorationException("With a 3-D PSF the reference must be a stack.");
    }
    Sample pieces =
        volumetric
            ? Sample.of(reference)
            : Sample.spread(reference.depth(), reference.shape().plane(), reference::plane);
    if (Statistics.of(pieces.typical()).range() == 0) {
      throw new RestorationException("The reference image is blank, so it has no spectrum.");
    }
    Periodogram form = Periodogram.of(pieces, BlurredSpectrum.block(settings.psf()));
    double scale = SpectrumFit.scaleOf(form, periodogram(), this::transferPower, noise * noise);
    return withScene((frequencies, bin) -> scale * form.power(frequencies, bin));
  }

  public Assumptions settings() {
    return settings;
  }

  /** The noise deviation, above 0. It is the unit in which the methods work. */
  public double noise() {
    return noise;
  }

  public NoiseEstimate estimate() {
    return estimate;
  }

  public Spikes spikes() {
    return estimate.spikes();
  }

  public PhotonNoise photons() {
    return estimate.photons();
  }

  public Periodogram periodogram() {
    return measured.periodogram();
  }

  /** |H|^2 at a bin of the periodogram. */
  public double transferPower(int bin) {
    return measured.transferPower(bin);
  }

  public SpectrumFit fit() {
    return fit;
  }

  public SpectrumModel scene() {
    return scene;
  }

  /** How much a difference between slices counts against one between pixels. */
  public double depthWeight() {
    return scene instanceof MarkovSpectrum ? ((MarkovSpectrum) scene).depthWeight() : 1;
  }

  public GridModel on(Shape grid) {
    return new GridModel(grid, settings.psf(), scene, estimate.spectrum());
  }

  /** The model on a small grid of its own, so that all pieces share what is worked out on it. */
  public GridModel onTrialGrid() {
    Shape block = periodogram().frequencies().shape();
    Psf psf = settings.psf();
    int side = psf.isVolumetric() ? TRIAL_SIDE_IN_VOLUMES : TRIAL_SIDE;
    IntUnaryOperator least = a -> Math.max(side, Math.min(block.size(a), 4 * Margins.side(psf, a)));
    return on(Fft.fastShape(Shape.of(axis -> block.size(axis) == 1 ? 1 : least.applyAsInt(axis))));
  }

  /** The estimates, and the curve "spectrum-fit". */
  public Findings findings() {
    boolean noiseless = !settings.noise().isPresent() && estimate.deviation() == 0;
    return Findings.NONE
        .with("noise", settings.noise().orElse(noiseless ? 0 : noise))
        .with("spike_fraction", estimate.spikeFraction())
        .and(estimate.spectrum().findings())
        .withCurve(fitCurve());
  }

  private Curve fitCurve() {
    Frequencies frequencies = periodogram().frequencies();
    NoiseSpectrum colour = estimate.spectrum();
    Rings rings = new Rings(frequencies, bin -> true);
    IntToDoubleFunction blurred = bin -> transferPower(bin) * scene.power(frequencies, bin);
    return new Curve("spectrum-fit", "Frequency (cycles/pixel)", "Power", rings.radii())
        .withDots("Measured", rings.means(periodogram()::power))
        .withLine(
            "Model",
            rings.means(
                bin ->
                    noise * noise * (blurred.applyAsDouble(bin) + colour.power(frequencies, bin))))
        .withLine("Noise", rings.means(bin -> noise * noise * colour.power(frequencies, bin)))
        .withLogarithmicY();
  }
}
