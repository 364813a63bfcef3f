package org.adaptiverestoration.deblur;

import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import org.adaptiverestoration.deblur.solve.Gain;
import org.adaptiverestoration.deblur.solve.GridModel;
import org.adaptiverestoration.deblur.solve.ImageModel;
import org.adaptiverestoration.deblur.solve.PaddedFrame;
import org.adaptiverestoration.fft.Spectrum;
import org.adaptiverestoration.image.Boundary;
import org.adaptiverestoration.image.Filter;
import org.adaptiverestoration.image.Form;
import org.adaptiverestoration.image.Restoration;
import org.adaptiverestoration.image.Volume;
import org.adaptiverestoration.spectrum.MarkovSpectrum;

/** The stationary filters of Rabie's chapter 2: Wiener's, and power-spectrum equalisation. */
public final class SpectralFilter extends DeblurMethod {
  /** What the filter aims for. */
  public enum Criterion {
    /** The least mean squared error, eq. 2.20. */
    WIENER,
    /** A result with the power spectrum of the sharp scene, eq. 2.22. */
    PSE;

    Gain gain(double weight) {
      return this == WIENER ? Gain.wiener(weight) : Gain.equalising(weight);
    }

    /**
     * Filters {@code spectrum} as printed, where equalisation has no phase.
     *
     * @param signal the scene's power over the noise's at each bin
     */
    void applyAsPrinted(
        Spectrum spectrum, GridModel grid, IntToDoubleFunction signal, double weight) {
      for (int bin = 1; bin < grid.fft().bins(); bin++) {
        double power = signal.applyAsDouble(bin);
        double expected = grid.transferPower(bin) * power + weight;
        double factor = expected > GridModel.NO_TRANSFER * power ? power / expected : 0;
        double re = this == WIENER ? factor * grid.transfer().re()[bin] : Math.sqrt(factor);
        double im = this == WIENER ? -factor * grid.transfer().im()[bin] : 0;
        double real = spectrum.re()[bin];
        spectrum.re()[bin] = (float) (re * real - im * spectrum.im()[bin]);
        spectrum.im()[bin] = (float) (re * spectrum.im()[bin] + im * real);
      }
    }
  }

  private static final int BYTES_PER_VOXEL = 56;
  private static final double STEEPEST_EXPONENT = 2.5;

  private final Criterion criterion;
  private final Form form;
  private final Volume reference;

  /** {@code reference} is a sharp image whose spectrum stands for the scene's, or null. */
  public SpectralFilter(DeblurSettings settings, Criterion criterion, Form form, Volume reference) {
    super(settings, BYTES_PER_VOXEL);
    this.criterion = criterion;
    this.form = form;
    this.reference = reference;
  }

  @Override
  boolean takesVolumes() {
    return true;
  }

  @Override
  boolean needsWholeFrame() {
    return form == Form.PUBLISHED;
  }

  @Override
  Filter fit(ImageModel fitted) {
    ImageModel model =
        reference == null ? withOwnSpectrum(fitted) : fitted.withSceneLike(reference);
    if (form == Form.PUBLISHED) {
      return Filter.of(model.findings(), data -> Restoration.of(asPrinted(data, model)));
    }
    return linear(
        model.findings(),
        data -> PaddedFrame.of(data, model),
        criterion.gain(settings().strength()));
  }

  /**
   * Equalising fills what the blur erased with noise of the model's power, so its slope is fitted.
   */
  private ImageModel withOwnSpectrum(ImageModel fitted) {
    return criterion == Criterion.WIENER
        ? fitted
        : fitted.withScene(
            fitted
                .fit()
                .markov(MarkovSpectrum.EXPONENTIAL, STEEPEST_EXPONENT, OptionalDouble.empty()));
  }

  /** The thesis leaves the scene's spectrum open, so it is the data's own periodogram. */
  private Volume asPrinted(Volume data, ImageModel model) {
    PaddedFrame padded = PaddedFrame.plain(data, model, Boundary.MIRROR);
    GridModel grid = padded.grid();
    Spectrum spectrum = grid.fft().newSpectrum();
    grid.fft().forward(padded.data(), spectrum);
    float[] power = spectrum.power();
    double count = grid.shape().count();
    IntToDoubleFunction signal = reference == null ? bin -> power[bin] / count : grid::signal;
    criterion.applyAsPrinted(spectrum, grid, signal, settings().strength());
    grid.fft().inverse(spectrum, padded.data());
    return padded.result(padded.data());
  }
}
