package org.adaptiverestoration.quality;

import java.util.Locale;
import java.util.Optional;
import org.adaptiverestoration.image.Estimate;
import org.adaptiverestoration.image.Findings;

/** Whether one channel's result can be trusted, why, and what to do if not. */
public final class Verdict {
  /** The map of the data less what the result predicts of them; NaN where that is unknown. */
  public static final String RESIDUAL = "residual";

  /** The estimate that is there only if the PSF in use failed its test against the image. */
  public static final String PSF_CHECK = "psf_check";

  private static final String GRADE = "verdict";
  private static final String REASON = "verdict_reason";
  private static final String REMEDY = "verdict_remedy";

  /** From the best to the worst. */
  public enum Grade {
    GOOD,
    CHECK,
    POOR;

    /** The word for it in reports. */
    public String word() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  private final Grade grade;
  private final String reason;
  private final String remedy;

  Verdict(Grade grade, String reason, String remedy) {
    this.grade = grade;
    this.reason = reason;
    this.remedy = remedy;
  }

  /** The verdict among a channel's findings, unless the command gives none. */
  public static Optional<Verdict> in(Findings findings) {
    return findings
        .find(GRADE)
        .map(word -> Grade.valueOf(word.text().toUpperCase(Locale.ROOT)))
        .map(grade -> new Verdict(grade, text(findings, REASON), text(findings, REMEDY)));
  }

  private static String text(Findings findings, String key) {
    return findings.find(key).map(Estimate::text).orElse("");
  }

  public Grade grade() {
    return grade;
  }

  /** Whole sentences, in plain words. */
  public String reason() {
    return reason;
  }

  /** Whole sentences; empty for a good result. */
  public String remedy() {
    return remedy;
  }

  /** The estimates that {@link #in} reads, and a warning unless the result is good. */
  Findings findings() {
    Findings findings = Findings.NONE.with(GRADE, grade.word()).with(REASON, reason);
    String lead = grade == Grade.POOR ? "The result is poor. " : "Check the result. ";
    return grade == Grade.GOOD
        ? findings
        : findings.with(REMEDY, remedy).withWarning(lead + reason + " " + remedy);
  }
}
