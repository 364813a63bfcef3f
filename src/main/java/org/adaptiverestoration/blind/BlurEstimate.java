package org.adaptiverestoration.blind;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.adaptiverestoration.image.Findings;
import org.adaptiverestoration.image.Sample;
import org.adaptiverestoration.noise.NoiseEstimator;
import org.adaptiverestoration.psf.BlurModel;

/**
 * The blur of an image, told from its power spectrum alone: the Gaussian, pillbox or motion under
 * which the spectrum is most likely, or none if the image is as sharp as images usually are.
 */
public final class BlurEstimate {
  /** Photographs and micrographs in focus fit a Gaussian of up to about 0.75 pixels. */
  private static final double SOFTEST_SHARP = 0.9;

  private static final double USUAL_SOFTNESS = 0.5;

  /** With fewer cells above the noise than this, any blur fits. */
  private static final double LEAST_EVIDENCE = 20;

  /** What a pillbox or a motion, with its extra parameters, must gain over a Gaussian. */
  private static final double HANDICAP = 6;

  /** And what it must gain over no blur, for each cell of evidence: texture can mimic a little. */
  private static final double HANDICAP_OVER_SHARP = 0.08;

  private static final double CLEAR_LEAD = 10;
  private static final double LEAST_SLANT = 0.08;

  private final BlurModel model;
  private final Findings findings;

  private BlurEstimate(BlurModel model, Findings more) {
    this.model = model;
    this.findings = model.findings().and(more);
  }

  /** Estimates the blur of a sample of planes. Spikes and missing pixels are left out. */
  public static BlurEstimate of(Sample sample) {
    if (!SpectrumCells.fits(sample.shape())) {
      return unknown("it is less than 32 pixels across");
    }
    SpectrumCells cells =
        new SpectrumCells(sample.map(NoiseEstimator.estimate(sample).spikes()::masked));
    BlurSearch search = new BlurSearch(cells);
    WhittleFit gaussian = search.gaussian();
    if (gaussian.evidence() < LEAST_EVIDENCE || !cells.risesAboveNoise()) {
      return unknown("it shows too little detail above its noise");
    }
    boolean sharp = gaussian.blur().size() < SOFTEST_SHARP;
    double handicap = HANDICAP + (sharp ? HANDICAP_OVER_SHARP * gaussian.evidence() : 0);
    ToDoubleFunction<WhittleFit> score = fit -> fit.cost() + (fit == gaussian ? 0 : handicap);
    Function<WhittleFit, BlurModel> named =
        fit ->
            fit == gaussian && sharp
                ? BlurModel.NONE
                : snapped(withoutSoftness(fit.blur())).rounded();
    List<WhittleFit> ranked = Arrays.asList(gaussian, search.pillbox(), search.motion(gaussian));
    ranked.sort(Comparator.comparingDouble(score));
    double lead = score.applyAsDouble(ranked.get(1)) - score.applyAsDouble(ranked.get(0));
    BlurModel runnerUp = named.apply(ranked.get(1));
    Findings findings =
        Findings.NONE
            .with("psf_confidence", lead < CLEAR_LEAD ? "low" : "high")
            .with("psf_lead", Math.rint(lead))
            .with("psf_runner_up", runnerUp.kind().key());
    if (lead < CLEAR_LEAD) {
      findings =
          findings.withWarning("The blur is uncertain: " + runnerUp + " fits about as well.");
    }
    return new BlurEstimate(named.apply(ranked.get(0)), findings);
  }

  /** A fitted Gaussian includes the sharp image's own softness, and too wide a PSF rings. */
  private static BlurModel withoutSoftness(BlurModel blur) {
    return blur.kind() == BlurModel.Kind.GAUSSIAN
        ? new BlurModel(
            blur.kind(), Math.sqrt(blur.size() * blur.size() - USUAL_SOFTNESS * USUAL_SOFTNESS), 0)
        : blur;
  }

  /** A motion whose ends lie within a fraction of a pixel of an axis is taken to be along it. */
  private static BlurModel snapped(BlurModel blur) {
    double slant = Math.IEEEremainder(blur.angle(), 90);
    boolean along = Math.abs(Math.toRadians(slant)) * blur.size() / 2 < LEAST_SLANT;
    return along ? new BlurModel(blur.kind(), blur.size(), blur.angle() - slant) : blur;
  }

  private static BlurEstimate unknown(String reason) {
    return new BlurEstimate(
        BlurModel.NONE,
        Findings.NONE
            .with("psf_confidence", "low")
            .withWarning("The image's blur cannot be estimated: " + reason + ". None is assumed."));
  }

  /** {@link BlurModel#NONE}, whose PSF is a point, for a sharp image. */
  public BlurModel model() {
    return model;
  }

  /** Whether the model won clearly. */
  public boolean isClear() {
    return findings.warnings().isEmpty();
  }

  /** The keys that give the blur, and its lead in log-likelihood over the next best kind. */
  public Findings findings() {
    return model.kind() == BlurModel.Kind.NONE
        ? Findings.NONE.with("blur", "no blur").and(findings)
        : findings;
  }
}
