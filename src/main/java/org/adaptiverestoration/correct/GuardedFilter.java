package org.adaptiverestoration.correct;

import java.util.EnumSet;
import java.util.Optional;
import java.util.function.Function;
import org.adaptiverestoration.deblur.solve.Assumptions;
import org.adaptiverestoration.image.Box;
import org.adaptiverestoration.image.Filter;
import org.adaptiverestoration.image.Findings;
import org.adaptiverestoration.image.MissingData;
import org.adaptiverestoration.image.Piece;
import org.adaptiverestoration.image.Progress;
import org.adaptiverestoration.image.Recording;
import org.adaptiverestoration.image.Restoration;
import org.adaptiverestoration.image.RestorationMethod;
import org.adaptiverestoration.image.Sample;
import org.adaptiverestoration.image.Volume;
import org.adaptiverestoration.noise.NoiseEstimate;
import org.adaptiverestoration.noise.NoiseEstimator;
import org.adaptiverestoration.psf.Psf;
import org.adaptiverestoration.psf.PsfGenerator;
import org.adaptiverestoration.quality.Evidence;
import org.adaptiverestoration.quality.ResultCheck;

/**
 * A method between its safeguards: it is fitted to a corrected channel, and each piece that it
 * restores goes through the last check. It may be used from several threads.
 */
public final class GuardedFilter {
  /** Under an unknown blur saturated areas are continued as under a Gaussian of this deviation. */
  private static final double USUAL_BLUR = 1.5;

  private final Corrected data;
  private final Filter filter;
  private final ResultCheck check;

  /**
   * Fits {@code method} to the sample that {@code sampler} takes.
   *
   * @param assumed what the method is told; empty if it finds the blur by itself
   */
  public GuardedFilter(
      RestorationMethod method,
      Optional<Assumptions> assumed,
      Corrected channel,
      Function<Recording, Sample> sampler) {
    Corrected levelled = assumed.map(channel::under).orElse(channel);
    Psf psf =
        assumed
            .map(Assumptions::psf)
            .orElseGet(() -> PsfGenerator.gaussian(USUAL_BLUR, USUAL_BLUR, 0));
    // A denoiser makes no ring of a flat top, so it is given no invented light.
    boolean unclip = levelled.isSaturated() && !psf.isNone();
    Sample sample = sampler.apply(unclip ? levelled.withoutPlateaus() : levelled);
    NoiseEstimate noise =
        NoiseEstimator.estimate(sample, assumed.map(Assumptions::psf).orElse(Psf.NONE));
    this.data = unclip ? Unclipping.unclipped(levelled, psf, sample, noise) : levelled;
    this.check = new ResultCheck(sample, noise, assumed);
    this.filter = method.fit(sample);
  }

  /** Restores {@code image} as one channel of one frame, with every correction and the verdict. */
  public static Restoration restore(RestorationMethod method, Assumptions assumed, Volume image) {
    RestorationMethod whole = method.forShape(image.shape());
    Box all = Box.of(image.shape());
    GuardedFilter filter =
        Progress.part(
            0,
            0.2,
            () ->
                new GuardedFilter(
                    whole,
                    Optional.of(assumed),
                    Corrected.of(Recording.of(image), EnumSet.allOf(Correction.class)),
                    data -> Sample.of(Piece.read(data, 0, all))));
    Evidence evidence = new Evidence();
    Restoration restored = Progress.part(0.2, 1, () -> filter.apply(0, all, all, evidence));
    return restored.withFindings(
        filter.corrections().and(restored.findings()).and(filter.verdict(evidence)));
  }

  /**
   * Restores a window of a frame, and adds to {@code evidence} what its part {@code core} shows.
   * Where nothing was recorded, the result is as the input.
   */
  public Restoration apply(int frame, Box window, Box core, Evidence evidence) {
    Piece piece = Piece.read(data, frame, window);
    Restoration restored =
        check.inspect(piece, filter.apply(piece), core.relativeTo(window), evidence);
    Volume result = restored.volume();
    if (MissingData.any(result)) {
      result =
          result.combine(
              data.raw().read(frame, window),
              (value, raw) -> Double.isNaN(value) && Double.isFinite(raw) ? raw : value);
    }
    return restored.withVolume(result);
  }

  /** What the corrections found. */
  public Findings corrections() {
    return data.findings();
  }

  /** The figures and the verdict for the evidence of all pieces. */
  public Findings verdict(Evidence evidence) {
    return check.findings(evidence);
  }
}
