package org.adaptiverestoration.correct;

import java.util.Set;
import java.util.function.UnaryOperator;
import org.adaptiverestoration.deblur.solve.Assumptions;
import org.adaptiverestoration.image.Box;
import org.adaptiverestoration.image.Findings;
import org.adaptiverestoration.image.Recording;
import org.adaptiverestoration.image.Shape;
import org.adaptiverestoration.image.Volume;

/** A recording as it reads after some corrections, with what they found. It is immutable. */
public final class Corrected implements Recording {
  /** Like {@link Recording#read}. */
  interface Reader {
    Volume read(int frame, Box box);
  }

  /** Like {@link Recording#ceiling}. */
  interface Ceiling {
    double at(int frame, int z);
  }

  private final Recording raw;
  private final Set<Correction> wanted;
  private final Reader reader;
  private final Ceiling ceiling;
  private final Findings findings;

  private Corrected(
      Recording raw, Set<Correction> wanted, Reader reader, Ceiling ceiling, Findings findings) {
    this.raw = raw;
    this.wanted = wanted;
    this.reader = reader;
    this.ceiling = ceiling;
    this.findings = findings;
  }

  /**
   * Surveys {@code raw} for those {@code wanted} corrections that take no knowledge of the blur.
   * Empty areas come first because they would pass for dead pixels, and warm pixels before
   * saturation because they would pass for its limit.
   */
  public static Corrected of(Recording raw, Set<Correction> wanted) {
    return new Corrected(raw, wanted, raw::read, raw::ceiling, Findings.NONE)
        .then(Correction.EMPTY_AREAS, EmptyAreas::masked)
        .then(Correction.WARM_PIXELS, WarmPixels::replaced)
        .then(Correction.SATURATION, Saturation::marked);
  }

  /** With the corrections that depend on the blur as well. */
  public Corrected under(Assumptions assumed) {
    return then(Correction.SLICE_LEVELS, data -> SliceLevels.levelled(data, assumed));
  }

  boolean isSaturated() {
    return Double.isFinite(ceiling(0, 0));
  }

  /** With its saturated areas missing, for estimates, which their flat tops would mislead. */
  public Corrected withoutPlateaus() {
    return isSaturated() ? Saturation.withoutPlateaus(this) : this;
  }

  private Corrected then(Correction correction, UnaryOperator<Corrected> search) {
    return wanted.contains(correction) ? search.apply(this) : this;
  }

  Corrected readBy(Reader replacement) {
    return new Corrected(raw, wanted, replacement, ceiling, findings);
  }

  Corrected withCeiling(Ceiling replacement) {
    return new Corrected(raw, wanted, reader, replacement, findings);
  }

  Corrected reporting(Findings more) {
    return new Corrected(raw, wanted, reader, ceiling, findings.and(more));
  }

  /** The recording before any correction. */
  Recording raw() {
    return raw;
  }

  /** The estimates and warnings of the corrections that were made. */
  Findings findings() {
    return findings;
  }

  @Override
  public Shape shape() {
    return raw.shape();
  }

  @Override
  public int frames() {
    return raw.frames();
  }

  @Override
  public Volume read(int frame, Box box) {
    return reader.read(frame, box);
  }

  @Override
  public double ceiling(int frame, int z) {
    return ceiling.at(frame, z);
  }

  @Override
  public double levelError() {
    return findings
        .find(SliceLevels.FLICKER)
        .map(flicker -> flicker.value() * CommonLevels.flickerLeft(shape().depth()))
        .orElse(0.0);
  }
}
