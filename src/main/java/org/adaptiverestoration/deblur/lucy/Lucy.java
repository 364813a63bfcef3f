package org.adaptiverestoration.deblur.lucy;

import java.util.Optional;
import org.adaptiverestoration.deblur.operator.BlurPlan;
import org.adaptiverestoration.image.Piece;
import org.adaptiverestoration.image.Restoration;
import org.adaptiverestoration.psf.Psf;

/** Richardson-Lucy as it is set up for one channel. Every run starts here. */
public final class Lucy {
  private final BlurPlan blur;
  private final Photometry photometry;
  private final Smoothness smoothness;
  private final double strength;
  private final PsfScales scales;
  private final boolean accelerated;

  /** The penalty's weight comes from {@code psf} and {@code strength}, whatever {@code blur} is. */
  public Lucy(
      Psf psf,
      double strength,
      BlurPlan blur,
      Photometry photometry,
      Smoothness smoothness,
      boolean accelerated) {
    this(
        blur,
        photometry,
        strength > 0 ? smoothness : Smoothness.NONE,
        strength,
        new PsfScales(psf),
        accelerated);
  }

  private Lucy(
      BlurPlan blur,
      Photometry photometry,
      Smoothness smoothness,
      double strength,
      PsfScales scales,
      boolean accelerated) {
    this.blur = blur;
    this.photometry = photometry;
    this.smoothness = smoothness;
    this.strength = strength;
    this.scales = scales;
    this.accelerated = accelerated;
  }

  /** With another blur, and the penalty as it is. */
  Lucy with(BlurPlan other) {
    return new Lucy(other, photometry, smoothness, strength, scales, accelerated);
  }

  /** For a part of a frame, around which the scene goes on whatever the frame's boundary is. */
  Lucy inOpenScene() {
    return with(blur.inOpenScene());
  }

  Photometry photometry() {
    return photometry;
  }

  /** Whether the iteration settles on a useful scene, rather than on the noise. */
  public boolean converges() {
    return smoothness == Smoothness.CURVATURE;
  }

  boolean isAccelerated() {
    return accelerated;
  }

  LucyModel model(Piece piece) {
    return new LucyModel(piece, blur, photometry);
  }

  /** The scene after so many {@code iterations}. */
  public Restoration run(Piece piece, int iterations) {
    LucyIteration run = start(model(piece));
    run.advanceTo(iterations);
    return run.result();
  }

  LucyIteration start(LucyModel model) {
    return new LucyIteration(model, accelerated, penalty(model));
  }

  private Optional<Penalty> penalty(LucyModel model) {
    switch (smoothness) {
      case CURVATURE:
        return Optional.of(new Curvature(model, scales, strength, photometry));
      case TOTAL_VARIATION:
        return Optional.of(new TotalVariation(model, scales, strength, photometry));
      default:
        return Optional.empty();
    }
  }
}
