package org.adaptiverestoration.psf;

import java.util.Locale;
import java.util.stream.Collectors;
import org.adaptiverestoration.image.Borders;
import org.adaptiverestoration.image.Boundary;
import org.adaptiverestoration.image.Box;
import org.adaptiverestoration.image.Estimate;
import org.adaptiverestoration.image.Findings;
import org.adaptiverestoration.image.Origin;
import org.adaptiverestoration.image.Statistics;
import org.adaptiverestoration.image.Volume;

/** A blur named by its kind, size in pixels and angle, as the keys of the same names give it. */
public final class BlurModel {
  /** The kinds of blur that can be fitted. */
  public enum Kind {
    NONE,
    GAUSSIAN,
    PILLBOX,
    MOTION,
    SINC2,
    AIRY;

    /** Whether its transfer changes sign, which leaves rings or stripes in a spectrum. */
    public boolean hasZeros() {
      return this == PILLBOX || this == MOTION;
    }

    /** The value of the {@code psf} key. */
    public String key() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  public static final BlurModel NONE = new BlurModel(Kind.NONE, 0, 0);

  /**
   * The share of its light that a PSF must have in common with a model; a Gaussian has 0.74 with a
   * disc.
   */
  private static final double LIKE_A_PILLBOX = 0.88;

  /** Programs draw a slanted line in different ways. */
  private static final double LIKE_A_MOTION = 0.7;

  private final Kind kind;
  private final double size;
  private final double angle;

  /** The angle, in degrees counter-clockwise, matters only to a motion. */
  public BlurModel(Kind kind, double size, double angle) {
    this.kind = kind;
    this.size = size;
    this.angle = angle;
  }

  /**
   * The pillbox or motion that a 2-D PSF closely resembles, going by its second moments, or else
   * {@link #NONE}.
   */
  public static BlurModel resembling(Psf psf) {
    Volume kernel = psf.kernel();
    double xx = moment(kernel, 2, 0);
    double yy = moment(kernel, 0, 2);
    double xy = moment(kernel, 1, 1);
    double stretch = Math.hypot(xx - yy, 2 * xy);
    BlurModel guess =
        stretch > (xx + yy) / 2
            ? new BlurModel(
                Kind.MOTION,
                Math.sqrt(12 * stretch + 1),
                Math.toDegrees(Math.atan2(-2 * xy, xx - yy) / 2))
            : new BlurModel(Kind.PILLBOX, Math.sqrt(2 * (xx + yy - 1 / 6.0)), 0);
    if (!(guess.size > 1 && guess.size <= kernel.shape().longestSide() * 2)) {
      return NONE;
    }
    Volume model = guess.psf().kernel();
    Volume placed =
        Borders.extend(model, Box.centred(kernel.shape(), model.shape()), Boundary.ZERO);
    double shared =
        Statistics.of(kernel.combine(placed, Math::min)).mean() * kernel.shape().count();
    return shared > (guess.kind == Kind.MOTION ? LIKE_A_MOTION : LIKE_A_PILLBOX) ? guess : NONE;
  }

  private static double moment(Volume kernel, int powerOfX, int powerOfY) {
    Volume terms =
        Volume.generate(
            kernel.shape(),
            (x, y, z) ->
                kernel.get(x, y, z)
                    * Math.pow(x - kernel.width() / 2, powerOfX)
                    * Math.pow(y - kernel.height() / 2, powerOfY));
    return Statistics.of(terms).mean() * kernel.shape().count();
  }

  public Kind kind() {
    return kind;
  }

  /** The deviation, radius or length. */
  public double size() {
    return size;
  }

  public double angle() {
    return angle;
  }

  /** To a hundredth, with the angle from 0 up to 180, so that the reported keys give this PSF. */
  public BlurModel rounded() {
    return new BlurModel(
        kind,
        Math.round(100 * size) / 100.0,
        Math.floorMod(Math.round(100 * angle), 18000L) / 100.0);
  }

  public Psf psf() {
    switch (kind) {
      case GAUSSIAN:
        return PsfGenerator.gaussian(size, size, 0);
      case PILLBOX:
        return PsfGenerator.pillbox(size);
      case MOTION:
        return PsfGenerator.motion(size, angle);
      case SINC2:
        return PsfGenerator.sinc2(size);
      case AIRY:
        return PsfGenerator.airy(size);
      default:
        return Psf.NONE;
    }
  }

  /** The keys that give this blur. */
  public Findings findings() {
    return findings(Origin.MEASURED);
  }

  public Findings findings(Origin origin) {
    Findings findings = Findings.NONE.with("psf", kind.key(), origin);
    findings = kind == Kind.NONE ? findings : findings.with("psf_size", size, origin);
    return kind == Kind.MOTION ? findings.with("psf_angle", angle, origin) : findings;
  }

  @Override
  public String toString() {
    return findings().estimates().stream().map(Estimate::toString).collect(Collectors.joining(" "));
  }
}
