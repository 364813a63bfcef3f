package org.adaptiverestoration.psf;

import java.util.Locale;
import java.util.stream.Collectors;
import org.adaptiverestoration.image.Estimate;
import org.adaptiverestoration.image.Findings;

/** A blur named by its kind, size in pixels and angle, as the keys of the same names give it. */
public final class BlurModel {
  /** The kinds of blur that can be fitted. */
  public enum Kind {
    NONE,
    GAUSSIAN,
    PILLBOX,
    MOTION,
    SINC2;

    /** The value of the {@code psf} key. */
    public String key() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  public static final BlurModel NONE = new BlurModel(Kind.NONE, 0, 0);

  private final Kind kind;
  private final double size;
  private final double angle;

  /** The angle, in degrees counter-clockwise, matters only to a motion. */
  public BlurModel(Kind kind, double size, double angle) {
    this.kind = kind;
    this.size = size;
    this.angle = angle;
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
      default:
        return Psf.NONE;
    }
  }

  /** The keys that give this blur. */
  public Findings findings() {
    Findings findings = Findings.NONE.with("psf", kind.key());
    findings = kind == Kind.NONE ? findings : findings.with("psf_size", size);
    return kind == Kind.MOTION ? findings.with("psf_angle", angle) : findings;
  }

  @Override
  public String toString() {
    return findings().estimates().stream().map(Estimate::toString).collect(Collectors.joining(" "));
  }
}
