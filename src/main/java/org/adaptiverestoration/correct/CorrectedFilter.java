package org.adaptiverestoration.correct;

import java.util.Optional;
import java.util.function.Function;
import org.adaptiverestoration.deblur.solve.Assumptions;
import org.adaptiverestoration.image.Box;
import org.adaptiverestoration.image.Filter;
import org.adaptiverestoration.image.MissingData;
import org.adaptiverestoration.image.Piece;
import org.adaptiverestoration.image.Recording;
import org.adaptiverestoration.image.Restoration;
import org.adaptiverestoration.image.RestorationMethod;
import org.adaptiverestoration.image.Sample;
import org.adaptiverestoration.image.Volume;
import org.adaptiverestoration.noise.NoiseEstimator;
import org.adaptiverestoration.psf.Psf;
import org.adaptiverestoration.psf.PsfGenerator;

/** A method fitted to a corrected channel, ready for any window of it, from several threads. */
public final class CorrectedFilter {
  /** Under an unknown blur saturated areas are continued as under a Gaussian of this deviation. */
  private static final double USUAL_BLUR = 1.5;

  private final Corrected data;
  private final Filter filter;

  /**
   * Fits {@code method} to the sample that {@code sampler} takes.
   *
   * @param assumed what the method is told; empty if it finds the blur by itself
   */
  public CorrectedFilter(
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
    this.data =
        unclip
            ? Unclipping.unclipped(levelled, psf, sample, NoiseEstimator.estimate(sample, psf))
            : levelled;
    this.filter = method.fit(sample);
  }

  /** Restores a window of a frame. Where nothing was recorded, the result is as the input. */
  public Restoration apply(int frame, Box window) {
    Piece piece = Piece.read(data, frame, window);
    Restoration restored = filter.apply(piece);
    Volume result = restored.volume();
    if (MissingData.any(result)) {
      result =
          result.combine(
              data.raw().read(frame, window),
              (value, raw) -> Double.isNaN(value) && Double.isFinite(raw) ? raw : value);
    }
    return restored.withVolume(result).withFindings(data.findings().and(restored.findings()));
  }
}
