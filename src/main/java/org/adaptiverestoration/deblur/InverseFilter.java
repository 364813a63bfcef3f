package org.adaptiverestoration.deblur;

import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.adaptiverestoration.deblur.solve.Extrapolation;
import org.adaptiverestoration.deblur.solve.Gain;
import org.adaptiverestoration.deblur.solve.GridModel;
import org.adaptiverestoration.deblur.solve.ImageModel;
import org.adaptiverestoration.deblur.solve.PaddedFrame;
import org.adaptiverestoration.fft.Fft;
import org.adaptiverestoration.image.Boundary;
import org.adaptiverestoration.image.Filter;
import org.adaptiverestoration.image.Findings;
import org.adaptiverestoration.image.SettingException;
import org.adaptiverestoration.image.Shape;
import org.adaptiverestoration.image.Statistics;
import org.adaptiverestoration.psf.Margins;
import org.apache.commons.math3.primes.Primes;

/** Division by the transfer function, where that is safe (Davarian, chapters 2, 4 and 5). */
public final class InverseFilter extends DeblurMethod {
  /** Which frequencies are kept unless a threshold is given. */
  public enum Truncation {
    /** Those at which the blurred scene is stronger than the noise: the truncated inverse. */
    BY_SIGNAL,
    /** The largest eigenvalues of the circulant blur matrix: its pseudoinverse at the best rank. */
    BY_RANK
  }

  /** What lies around the frame. */
  public enum Background {
    /** More of the scene: Davarian's underdetermined model. */
    UNKNOWN,
    /** Nothing, and all of the object's light is inside: his overdetermined model. */
    DARK
  }

  private static final int BYTES_PER_VOXEL = 56;

  private final Truncation truncation;
  private final OptionalDouble threshold;
  private final Background background;
  private final Extrapolation predictor;

  /** {@code threshold} is the least |H| to divide by; {@code predictor} is for an unknown scene. */
  public InverseFilter(
      DeblurSettings settings,
      Truncation truncation,
      OptionalDouble threshold,
      Background background,
      Extrapolation predictor) {
    super(settings, BYTES_PER_VOXEL);
    SettingException.require(
        threshold.orElse(0) >= 0 && threshold.orElse(0) <= 1, "threshold must be 0 to 1.");
    SettingException.require(
        background == Background.UNKNOWN
            || settings.boundary() == Boundary.ESTIMATE
            || settings.boundary() == Boundary.ZERO,
        "background_model=dark says what lies outside the frame; leave out boundary.");
    this.truncation = truncation;
    this.threshold = threshold;
    this.background = background;
    this.predictor = predictor;
  }

  @Override
  boolean takesVolumes() {
    return true;
  }

  @Override
  boolean needsWholeFrame() {
    return background == Background.DARK;
  }

  @Override
  Filter fit(ImageModel model) {
    GridModel trial = model.onTrialGrid();
    double strength = settings().strength();
    Findings findings = model.findings();
    Gain gain;
    if (truncation == Truncation.BY_SIGNAL && !threshold.isPresent()) {
      Gain whole = Gain.truncated(0);
      gain =
          (grid, bin) ->
              grid.transferPower(bin) * grid.signal(bin) >= strength ? whole.at(grid, bin) : 0;
    } else {
      double[] candidates =
          IntStream.range(0, 80).mapToDouble(i -> 0.95 * Math.pow(0.87, i)).toArray();
      double least =
          threshold.orElseGet(
              () -> Math.min(1, Math.sqrt(strength) * trial.best(candidates, Gain::truncated)));
      findings = findings.with("threshold", least);
      gain = Gain.truncated(least);
    }
    findings =
        findings.with(
            "kept_fraction", trial.frequencies().mean(bin -> gain.at(trial, bin) > 0 ? 1 : 0));
    if (background == Background.UNKNOWN) {
      return linear(findings, data -> PaddedFrame.predicted(data, model, predictor), gain);
    }
    boolean exact = threshold.orElse(strength) == 0;
    return linear(
        findings,
        data ->
            PaddedFrame.onBlack(model.spikes().masked(data), model, darkGrid(data.shape(), exact)),
        gain);
  }

  /**
   * A motion's transfer function is 0 wherever its length and the grid's have a common factor. An
   * exact inverse gets sides that are prime, if that is what keeps it furthest from 0.
   */
  private Shape darkGrid(Shape frame, boolean exact) {
    Shape least = Margins.withGap(frame, settings().psf());
    Shape fast = Fft.fastShape(least);
    Shape prime = Shape.of(axis -> least.size(axis) == 1 ? 1 : Primes.nextPrime(least.size(axis)));
    return exact && leastTransfer(prime) > leastTransfer(fast) ? prime : fast;
  }

  private double leastTransfer(Shape grid) {
    return Statistics.of(settings().psf().transfer(Fft.of(grid)).power()).min();
  }
}
