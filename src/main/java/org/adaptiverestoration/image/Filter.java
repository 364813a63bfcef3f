package org.adaptiverestoration.image;

import java.util.function.Function;

/**
 * A method whose estimates are fixed, ready for any plane, volume or tile of its channel. It may be
 * applied to pieces of any shape, and from several threads at once.
 */
public final class Filter {
  private final Findings findings;
  private final Function<Piece, Restoration> work;

  private Filter(Findings findings, Function<Piece, Restoration> work) {
    this.findings = findings;
    this.work = work;
  }

  /** A filter whose {@code work} sees only finite pixels: missing ones are filled in first. */
  public static Filter of(Findings findings, Function<Volume, Restoration> work) {
    return masking(findings, data -> work.apply(MissingData.filled(data)));
  }

  /** A filter whose {@code work} sees missing pixels as they are, and leaves them out itself. */
  public static Filter masking(Findings findings, Function<Volume, Restoration> work) {
    return ofPieces(findings, piece -> work.apply(piece.data()));
  }

  /**
   * Like {@link #masking}, for {@code work} that needs a piece's place, neighbours or ceiling, or
   * that passes the piece on to another filter.
   */
  public static Filter ofPieces(Findings findings, Function<Piece, Restoration> work) {
    return new Filter(findings, work);
  }

  /** This filter with other findings. */
  public Filter withFindings(Findings replacement) {
    return new Filter(replacement, work);
  }

  /** This filter with {@code amount} added to its result. */
  public Filter plus(double amount) {
    return amount == 0
        ? this
        : new Filter(
            findings,
            work.andThen(raw -> raw.withVolume(raw.volume().map(value -> value + amount))));
  }

  /** The estimates made for the channel. */
  public Findings findings() {
    return findings;
  }

  /** Like {@link #apply(Piece)}, for {@code data} that are a whole image. */
  public Restoration apply(Volume data) {
    return apply(Piece.of(data));
  }

  /**
   * Restores {@code piece}, which stays unchanged. The result is NaN where the data are missing and
   * finite everywhere else.
   */
  public Restoration apply(Piece piece) {
    Volume data = piece.data();
    Restoration raw = work.apply(piece);
    Volume result = raw.volume().values() == data.values() ? data.copy() : raw.volume();
    float[] in = data.values();
    float[] out = result.values();
    Parallel.forRange(in.length, (from, to) -> markMissing(in, out, from, to));
    return raw.withVolume(result).withFindings(findings.and(raw.findings()));
  }

  private static void markMissing(float[] in, float[] out, int from, int to) {
    for (int i = from; i < to; i++) {
      if (!Float.isFinite(in[i])) {
        out[i] = Float.NaN;
      } else if (!Float.isFinite(out[i])) {
        throw new RestorationException(
            "The result grew beyond the range of 32-bit numbers; use more regularisation.");
      }
    }
  }
}
