package org.adaptiverestoration.deblur.lucy;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.adaptiverestoration.image.Curve;
import org.adaptiverestoration.image.Findings;
import org.adaptiverestoration.image.Parallel;
import org.adaptiverestoration.image.Progress;
import org.adaptiverestoration.image.Restoration;
import org.adaptiverestoration.image.Volume;

/**
 * One run of Richardson-Lucy from a flat scene. With background b, the sum x + b is multiplied by
 * H'(d / (Hx + b)) / H'1, where H' correlates the measured pixels with the PSF, and x is kept from
 * falling below 0. Multiplying x alone has the same limit, but clears the halo around an object so
 * slowly that its flux is too high when the run stops.
 *
 * <p>An accelerated run takes each step from a scene extrapolated along the last one, by Nesterov's
 * (k - 1) / (k + 2). That factor does not depend on the data, so tiles and frames advance alike.
 */
public final class LucyIteration {
  /** Keeps the scene clear of subnormal numbers, and able to grow again. */
  private static final float FLOOR = 1e-12f;

  /** Extrapolation leaves at least this share of a value. */
  private static final float LEAST_SHARE = 0.5f;

  private final LucyModel model;
  private final boolean accelerated;
  private final Optional<TotalVariation> penalty;
  private final float[] scene;
  private final float[] ahead;
  private final float[] work;
  private final List<Double> residuals = new ArrayList<>();

  public LucyIteration(LucyModel model, boolean accelerated, Optional<TotalVariation> penalty) {
    this.model = model;
    this.accelerated = accelerated;
    this.penalty = penalty;
    scene = Volume.constant(model.grid(), Math.max(FLOOR, model.meanSignal())).values();
    model.margins().spread(scene);
    ahead = accelerated ? scene.clone() : scene;
    work = new float[scene.length];
  }

  /** The number of finished iterations. */
  int count() {
    return residuals.size();
  }

  public void advanceTo(int iterations) {
    while (count() < iterations) {
      predict();
      correct(ratios -> {});
      Progress.report((double) count() / iterations);
    }
  }

  /** The first half of an iteration. Returns the blurred scene, which the second overwrites. */
  float[] predict() {
    model.blur(ahead, work, penalty.isPresent());
    return work;
  }

  /** The second half; {@code weigh} may change the ratios less 1 before they are projected back. */
  void correct(Consumer<float[]> weigh) {
    // On the flat start a penalty would only shorten the step.
    Optional<TotalVariation> active = penalty.filter(variation -> count() > 0);
    active.ifPresent(variation -> variation.measure(ahead, work));
    double squares = model.compare(work);
    weigh.accept(work);
    model.backProject(work);
    active.ifPresent(variation -> variation.restrain(ahead, work));
    Parallel.forRange(scene.length, this::update);
    model.margins().spread(ahead);
    residuals.add(model.unit() * Math.sqrt(squares / model.measured()));
  }

  /** In several loops, because one would be too large to be vectorised. */
  private void update(int from, int to) {
    step(work, ahead, model.sensitivity(), model.background(), from, to);
    if (accelerated) {
      extrapolate(ahead, scene, work, count() / (count() + 3f), from, to);
    }
    System.arraycopy(work, from, scene, from, to - from);
  }

  /** Replaces the gradient by the next scene. */
  private static void step(
      float[] gradient, float[] start, float[] sensitivity, float background, int from, int to) {
    for (int i = from; i < to; i++) {
      gradient[i] =
          Math.max(FLOOR, start[i] - (-background - start[i]) * gradient[i] / sensitivity[i]);
    }
  }

  private static void extrapolate(
      float[] out, float[] last, float[] next, float momentum, int from, int to) {
    for (int i = from; i < to; i++) {
      out[i] = Math.max(next[i] - momentum * (last[i] - next[i]), LEAST_SHARE * next[i]);
    }
  }

  /** The scene so far, written to {@code out}, with the residual before each iteration. */
  public Restoration result(Volume out) {
    model.toImage(scene, 2 * FLOOR, out.values());
    return Restoration.of(out)
        .withFindings(Findings.NONE.withCurve(Curve.convergence("Residual (RMS)", residuals)));
  }
}
