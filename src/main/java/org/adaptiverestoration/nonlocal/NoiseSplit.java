package org.adaptiverestoration.nonlocal;

import java.util.SplittableRandom;
import org.adaptiverestoration.image.Shape;
import org.adaptiverestoration.image.Volume;

/**
 * Makes two images with uncorrelated noise out of one: y + e p and y - p / e, where p is drawn like
 * the noise of y (Pang et al., Recorrupted-to-Recorrupted, 2021). What a filter makes of the first
 * can be scored against the second. Unlike Stein's formula, that takes one run of the filter, and
 * no derivative, which the choice of similar patches does not have.
 */
public final class NoiseSplit {
  /** e: less would make the check noisier, and more would make the trial less like the image. */
  private static final double ADDED = 0.5;

  /** Both images are scaled by this, so that the first has just the noise of y. */
  private static final double SCALE = 1 / Math.sqrt(1 + ADDED * ADDED);

  /** The variance of the second over that of y. */
  static final double CHECK_VARIANCE = SCALE * SCALE * (1 + 1 / (ADDED * ADDED));

  /** The size of a trial, which bounds its cost on a large image. */
  public static final int TRIAL_PIXELS = 320 * 320;

  private final Volume trial;
  private final Volume check;

  /** {@code data} have a mean near 0, and may have missing pixels; {@code draw} is p. */
  public NoiseSplit(Volume data, Volume draw) {
    trial = data.combine(draw, (y, p) -> SCALE * (y + ADDED * p));
    check = data.combine(draw, (y, p) -> SCALE * (y - p / ADDED));
  }

  /** White noise of variance 1, which follows from the seed. */
  public static Volume whiteNoise(Shape shape, int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    return Volume.generate(shape, (x, y, z) -> random.nextBoolean() ? 1 : -1);
  }

  /** The image to filter. */
  public Volume trial() {
    return trial;
  }

  /** The image to score the result against. */
  public Volume check() {
    return check;
  }
}
