package org.adaptiverestoration.blind;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.adaptiverestoration.image.Findings;
import org.adaptiverestoration.image.Sample;
import org.adaptiverestoration.psf.BlurModel;

/**
 * The blur of an image, told from its power spectrum alone: the Gaussian, Airy pattern, pillbox or
 * motion under which the spectrum is most likely, or none if the image is as sharp as images
 * usually are.
 */
public final class BlurEstimate {
  /** With fewer cells above the noise than this, any blur fits. */
  private static final double LEAST_EVIDENCE = 20;

  /** What a pillbox or a motion, with its extra parameters, must gain over a smooth blur. */
  private static final double HANDICAP = 6;

  /** And what it must gain over no blur, for each cell of evidence: texture can mimic a little. */
  private static final double HANDICAP_OVER_SHARP = 0.08;

  /** And what a motion must gain in any case: straight edges leave streaks in a spectrum. */
  private static final double HANDICAP_OF_MOTION = 0.12;

  /** And where the spectrum has hills and valleys that no model explains. */
  private static final double HANDICAP_IF_UNEXPLAINED = 0.2;

  /** At low signal an Airy pattern cannot be told from a Gaussian, which is then named. */
  private static final double AIRY_HANDICAP = 3;

  private static final double CLEAR_LEAD = 10;

  private final BlurModel model;
  private final Findings findings;

  private BlurEstimate(BlurModel model, Findings more, boolean unexplained) {
    this.model = model;
    String none = unexplained ? "no model fits" : "no blur";
    Findings named =
        model.kind() == BlurModel.Kind.NONE ? Findings.NONE.with("blur", none) : Findings.NONE;
    this.findings = named.and(model.findings()).and(more);
  }

  /** Estimates the blur of a sample of planes. Spikes and missing pixels are left out. */
  public static BlurEstimate of(Sample sample) {
    if (!SpectrumCells.fits(sample.shape())) {
      return unknown("it is less than 32 pixels across");
    }
    SpectrumCells cells = SpectrumCells.of(sample, Leeway.USUAL);
    BlurSearch search = new BlurSearch(cells);
    WhittleFit gaussian = search.gaussian();
    if (gaussian.evidence() < LEAST_EVIDENCE || !cells.risesAboveNoise()) {
      return unknown("it shows too little detail above its noise");
    }
    double overSharp = gaussian.isSharp() ? HANDICAP_OVER_SHARP * gaussian.evidence() : 0;
    WhittleFit airy = search.airy();
    WhittleFit smooth = airy.cost() + AIRY_HANDICAP + overSharp < gaussian.cost() ? airy : gaussian;
    Map<WhittleFit, Double> scores = new LinkedHashMap<>();
    scores.put(smooth, smooth.cost() + (smooth == airy ? overSharp : 0));
    for (WhittleFit fit : Arrays.asList(search.pillbox(), search.motion(gaussian))) {
      double handicap = Math.max(overSharp, handicapByEvidence(fit) * gaussian.evidence());
      boolean wins = fit.cost() + HANDICAP + handicap < scores.get(smooth);
      double cost = wins && !showsZeros(fit, cells) ? smooth.cost() : fit.cost();
      scores.put(fit, cost + HANDICAP + handicap);
    }
    List<WhittleFit> ranked = new ArrayList<>(scores.keySet());
    ranked.sort(Comparator.comparing(scores::get));
    return judged(
        ranked.get(0), ranked.get(1), scores.get(ranked.get(1)) - scores.get(ranked.get(0)));
  }

  private static double handicapByEvidence(WhittleFit fit) {
    if (fit.leavesBlurUnexplained()) {
      return HANDICAP_IF_UNEXPLAINED;
    }
    return fit.blur().kind() == BlurModel.Kind.MOTION ? HANDICAP_OF_MOTION : 0;
  }

  /**
   * Whether the blur also beats the smooth ones when the scene and the noise may be unusual. If
   * not, its lobes only stood in for correlated noise, or its shape for a lens's.
   */
  private static boolean showsZeros(WhittleFit fit, SpectrumCells cells) {
    BlurSearch wide = new BlurSearch(cells.widened());
    return wide.near(fit.blur(), 1).cost() + HANDICAP
        < Math.min(wide.gaussian().cost(), wide.airy().cost());
  }

  private static BlurEstimate judged(WhittleFit best, WhittleFit runnerUp, double lead) {
    boolean unexplained = best.leavesBlurUnexplained();
    Findings findings =
        Findings.NONE
            .with("psf_confidence", unexplained || lead < CLEAR_LEAD ? "low" : "high")
            .with("psf_lead", Math.rint(lead))
            .with("psf_runner_up", runnerUp.named().kind().key());
    if (unexplained) {
      findings =
          findings.withWarning(
              "No model of blur fits the image well; camera shake, for one, has no formula. The"
                  + " nearest is "
                  + best.named()
                  + ". Measure the PSF if you can.");
    } else if (lead < CLEAR_LEAD) {
      findings =
          findings.withWarning(
              "The blur is uncertain: " + runnerUp.named() + " fits about as well.");
    }
    return new BlurEstimate(best.named(), findings, unexplained);
  }

  private static BlurEstimate unknown(String reason) {
    return new BlurEstimate(
        BlurModel.NONE,
        Findings.NONE
            .with("psf_confidence", "low")
            .withWarning("The image's blur cannot be estimated: " + reason + ". None is assumed."),
        false);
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
    return findings;
  }
}
