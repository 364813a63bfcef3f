package org.adaptiverestoration.deblur.solve;

import java.util.OptionalDouble;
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
import org.adaptiverestoration.noise.NoiseEstimator;
import org.adaptiverestoration.noise.PhotonNoise;
import org.adaptiverestoration.noise.Spikes;
import org.adaptiverestoration.psf.Psf;
import org.adaptiverestoration.spectrum.Frequencies;
import org.adaptiverestoration.spectrum.MarkovSpectrum;
import org.adaptiverestoration.spectrum.Periodogram;
import org.adaptiverestoration.spectrum.Rings;
import org.adaptiverestoration.spectrum.SpectrumFit;
import org.adaptiverestoration.spectrum.SpectrumModel;

/** What the methods know of a channel: its blur, its noise and spikes, and its scene's spectrum. */
public final class ImageModel {
  private static final int BLOCK_SIDE = 256;
  private static final int BLOCK_SIDE_IN_VOLUMES = 96;

  /** Blocks span this many PSFs, or the taper would fill in the zeros of the transfer function. */
  private static final int PSFS_PER_BLOCK = 8;

  /** The side of the grid on which filters are judged. */
  private static final int TRIAL_SIDE = 120;

  private static final int TRIAL_SIDE_IN_VOLUMES = 48;

  /** The share of frequencies that makes up the stop band. */
  private static final double STOP_BAND = 0.05;

  private static final int LEAST_STOP_BINS = 400;

  /** A stop band that is quieter than this is a sign of coloured noise, not of less noise. */
  private static final double LEAST_NOISE_SHARE = 0.6;

  /** A PSF with less than this share in its middle row or column leaves no peak of one pixel. */
  private static final double PEAK_SHARE = 0.36;

  private final Assumptions settings;
  private final NoiseEstimate estimate;
  private final Periodogram periodogram;
  private final float[] transferPower;
  private final double noise;
  private final SpectrumFit fit;
  private final SpectrumModel scene;

  private ImageModel(Assumptions settings, NoiseEstimate estimate, Periodogram periodogram) {
    this.settings = settings;
    this.estimate = estimate;
    this.periodogram = periodogram;
    this.transferPower = settings.psf().transfer(Fft.of(periodogram.frequencies().shape())).power();
    this.noise = estimate.usable(settings.noise().orElseGet(this::measuredNoise));
    this.fit = new SpectrumFit(periodogram, bin -> transferPower[bin], noise * noise);
    this.scene =
        fit.markov(MarkovSpectrum.EXPONENTIAL, MarkovSpectrum.EXPONENTIAL, OptionalDouble.empty());
  }

  private ImageModel(ImageModel base, SpectrumModel scene) {
    this.settings = base.settings;
    this.estimate = base.estimate;
    this.periodogram = base.periodogram;
    this.transferPower = base.transferPower;
    this.noise = base.noise;
    this.fit = base.fit;
    this.scene = scene;
  }

  public static ImageModel of(Sample sample, Assumptions settings) {
    NoiseEstimate estimate = noiseUnder(settings.psf(), sample);
    Periodogram periodogram =
        Periodogram.of(sample.map(estimate.spikes()::masked), block(settings.psf()));
    ImageModel model = new ImageModel(settings, estimate, periodogram);
    return estimate.photons().isEvident()
        ? model
        : StopBand.photons(sample.typical(), model)
            .map(line -> new ImageModel(settings, estimate.withPhotons(line), periodogram))
            .orElse(model);
  }

  /** The noise of a sample whose light is known to have passed through {@code psf}. */
  public static NoiseEstimate noiseUnder(Psf psf, Sample sample) {
    NoiseEstimate estimate = NoiseEstimator.estimate(sample);
    boolean smooth = Math.max(psf.extent(0, PEAK_SHARE), psf.extent(1, PEAK_SHARE)) > 0;
    return smooth ? estimate.withSpikes(estimate.spikes().inBlurredLight()) : estimate;
  }

  private static Shape block(Psf psf) {
    if (psf.isVolumetric()) {
      return Shape.of(axis -> BLOCK_SIDE_IN_VOLUMES);
    }
    Shape least =
        Shape.of(a -> a == 2 ? 1 : Math.max(BLOCK_SIDE, PSFS_PER_BLOCK * Margins.side(psf, a)));
    return Fft.fastShape(least);
  }

  /** Texture can only raise either estimate, so the stop band's counts where it is lower. */
  private double measuredNoise() {
    Frequencies frequencies = periodogram.frequencies();
    int count = (int) (STOP_BAND * frequencies.bins());
    // The periodogram's taper would weigh uneven noise by where it lies.
    boolean uneven = estimate.spikes().isPresent() || estimate.photons().isEvident();
    if (settings.psf().isNone() || uneven || count < LEAST_STOP_BINS) {
      return estimate.deviation();
    }
    float[] passed = frequencies.map(bin -> transferPower[bin] / frequencies.laplacian(bin, 1));
    float limit = Statistics.select(passed.clone(), passed.length, count);
    double power = frequencies.mean(bin -> passed[bin] <= limit ? periodogram.power(bin) : 0);
    double stopBand = Math.sqrt(power / frequencies.mean(bin -> passed[bin] <= limit ? 1 : 0));
    return Math.max(
        LEAST_NOISE_SHARE * estimate.deviation(), Math.min(estimate.deviation(), stopBand));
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
    Periodogram form = Periodogram.of(pieces, block(settings.psf()));
    double scale = SpectrumFit.scaleOf(form, periodogram, bin -> transferPower[bin], noise * noise);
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
    return periodogram;
  }

  /** |H|^2 at a bin of the periodogram. */
  public double transferPower(int bin) {
    return transferPower[bin];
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
    return new GridModel(grid, settings.psf(), scene);
  }

  /** The model on a small grid of its own, so that all pieces share what is worked out on it. */
  public GridModel onTrialGrid() {
    Shape block = periodogram.frequencies().shape();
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
        .withCurve(fitCurve());
  }

  private Curve fitCurve() {
    Frequencies frequencies = periodogram.frequencies();
    Rings rings = new Rings(frequencies, bin -> true);
    IntToDoubleFunction blurred = bin -> transferPower[bin] * scene.power(frequencies, bin);
    return new Curve("spectrum-fit", "Frequency (cycles/pixel)", "Power", rings.radii())
        .withDots("Measured", rings.means(periodogram::power))
        .withLine("Model", rings.means(bin -> noise * noise * (blurred.applyAsDouble(bin) + 1)))
        .withLine("Noise", rings.means(bin -> noise * noise))
        .withLogarithmicY();
  }
}
