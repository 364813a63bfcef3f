package org.adaptiverestoration.deblur;

import java.util.OptionalDouble;
import org.adaptiverestoration.deblur.solve.Extrapolation;
import org.adaptiverestoration.deblur.solve.Gain;
import org.adaptiverestoration.deblur.solve.ImageModel;
import org.adaptiverestoration.deblur.solve.PaddedFrame;
import org.adaptiverestoration.image.Filter;
import org.adaptiverestoration.image.Form;
import org.adaptiverestoration.image.Restoration;
import org.adaptiverestoration.image.SettingException;
import org.adaptiverestoration.image.Volume;
import org.adaptiverestoration.spectrum.MarkovSpectrum;
import org.adaptiverestoration.spectrum.SeparableMarkovSpectrum;

/**
 * Davarian's Wiener filter for a Markov scene (chapter 6), and its geometric mean with the inverse
 * filter (eq. 7-5).
 */
public final class FastWiener extends DeblurMethod {
  private static final int BYTES_PER_VOXEL = 56;

  /** Without this floor under |H|, the inverse's share amplifies the noise at the zeros of H. */
  private static final double LEAST_TRANSFER = 0.05;

  private final Form form;
  private final OptionalDouble correlation;
  private final double inverseShare;
  private final boolean positive;

  /**
   * Sets the filter up.
   *
   * @param correlation that of neighbouring pixels of the sharp scene; fitted if left out
   * @param inverseShare s of eq. 7-5: 0 is the Wiener filter and 1 the inverse
   * @param positive whether the scene is known not to be negative (7.1)
   */
  public FastWiener(
      DeblurSettings settings,
      Form form,
      OptionalDouble correlation,
      double inverseShare,
      boolean positive) {
    super(settings, BYTES_PER_VOXEL);
    SettingException.require(
        correlation.orElse(0.5) > 0 && correlation.orElse(0.5) < 1,
        "correlation must be above 0 and below 1.");
    SettingException.require(inverseShare >= 0 && inverseShare <= 1, "blend must be 0 to 1.");
    this.form = form;
    this.correlation = correlation;
    this.inverseShare = inverseShare;
    this.positive = positive;
  }

  @Override
  Filter fit(ImageModel fitted) {
    ImageModel model;
    double rho;
    if (form == Form.PUBLISHED) {
      SeparableMarkovSpectrum scene = fitted.fit().separableMarkov(correlation);
      model = fitted.withScene(scene);
      rho = scene.correlation();
    } else {
      MarkovSpectrum scene =
          fitted.fit().markov(MarkovSpectrum.EXPONENTIAL, MarkovSpectrum.EXPONENTIAL, correlation);
      model = fitted.withScene(scene);
      rho = scene.correlation();
    }
    Gain gain = gain();
    double error = model.onTrialGrid().expectedError(gain) * model.noise() * model.noise();
    Extrapolation predictor =
        form == Form.PUBLISHED ? Extrapolation.ZERO_ORDER : Extrapolation.OPTIMAL;
    return Filter.masking(
        model.findings().with("correlation", rho).with("predicted_error_variance", error),
        data -> {
          PaddedFrame padded = PaddedFrame.predicted(data, model, predictor);
          Volume scene = padded.result(padded.filtered(gain));
          return Restoration.of(positive ? madePositive(scene) : scene);
        });
  }

  /** The phase of H*, with the magnitudes of the two filters multiplied (eq. 7-5). */
  private Gain gain() {
    Gain wiener = Gain.wiener(settings().strength());
    if (inverseShare == 0) {
      return wiener;
    }
    double floor = form == Form.PUBLISHED ? 0 : LEAST_TRANSFER;
    return (grid, bin) -> {
      double transfer = Math.sqrt(grid.transferPower(bin));
      double product = wiener.at(grid, bin) * transfer;
      double inverse = 1 / Math.max(transfer, floor);
      return product == 0 ? 0 : product * Math.pow(inverse / product, inverseShare) / transfer;
    };
  }

  /**
   * Clips negative values, as Davarian did. The result then meets his bound 7-2, that no Fourier
   * coefficient exceeds the sum, as every image with no negative value does.
   */
  private static Volume madePositive(Volume scene) {
    return scene.map(value -> Math.max(0, value));
  }
}
