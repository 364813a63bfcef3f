package org.adaptiverestoration.deblur;

import java.util.Collections;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.adaptiverestoration.deblur.solve.GridModel;
import org.adaptiverestoration.deblur.solve.ImageModel;
import org.adaptiverestoration.deblur.solve.PaddedFrame;
import org.adaptiverestoration.image.Filter;
import org.adaptiverestoration.image.Findings;
import org.adaptiverestoration.image.Numbers;
import org.adaptiverestoration.image.SettingException;
import org.adaptiverestoration.image.Statistics;

/**
 * Successive approximation with a Tikhonov term, Voloshynovskiy eqs. 3 to 10: f = R f + b (H'(g - H
 * R f) - a C'C R f) from f = b H'g, where C is the Laplacian and R the constraints.
 */
public final class Landweber extends DeblurMethod {
  private static final int BYTES_PER_VOXEL = 60;
  private static final int MOST_ITERATIONS = 2000;

  /** Constraints make every iteration real work. */
  private static final int MOST_CONSTRAINED_ITERATIONS = 400;

  /** The method stops where the predicted error is within this factor of the least. */
  private static final double CLOSE_ENOUGH = 1.01;

  private final OptionalInt iterations;
  private final OptionalDouble relaxation;
  private final OptionalDouble tikhonov;
  private final Constraints constraints;

  /** Each of the iteration count, b and a is chosen from the data if it is left out. */
  public Landweber(
      DeblurSettings settings,
      OptionalInt iterations,
      OptionalDouble relaxation,
      OptionalDouble tikhonov,
      Constraints constraints) {
    super(settings, BYTES_PER_VOXEL);
    SettingException.require(iterations.orElse(1) > 0, "iterations must be 1 or more.");
    SettingException.positive("relaxation", relaxation.orElse(1));
    SettingException.require(tikhonov.orElse(0) >= 0, "tikhonov must not be negative.");
    this.iterations = iterations;
    this.relaxation = relaxation;
    this.tikhonov = tikhonov;
    this.constraints = constraints;
  }

  @Override
  boolean takesVolumes() {
    return true;
  }

  @Override
  boolean needsWholeFrame() {
    return constraints.needWholeFrame();
  }

  @Override
  Filter fit(ImageModel model) {
    GridModel trial = model.onTrialGrid();
    double alpha = tikhonov.orElseGet(() -> settings().strength() * bestAlpha(model, trial));
    LandweberSteps unit = new LandweberSteps(model, alpha, 1);
    double bound =
        2 / Statistics.of(trial.frequencies().map(bin -> unit.eigenvalue(trial, bin))).max();
    double beta = relaxation.orElse(bound / 2);
    if (beta > bound * (1 + 1e-6)) {
      throw new SettingException(
          "relaxation "
              + Numbers.rounded(beta)
              + " would diverge; for this blur and Tikhonov term it can be at most "
              + Numbers.rounded(bound)
              + ".");
    }
    LandweberSteps steps = new LandweberSteps(model, alpha, beta);
    int count = iterations.orElseGet(() -> enough(steps, trial));
    Projection projection = new Projection(constraints, model);
    Findings findings =
        model
            .findings()
            .and(projection.findings())
            .with("iterations", count)
            .with("relaxation", beta)
            .with("relaxation_bound", bound)
            .with("tikhonov", alpha);
    if (projection.isIdentity()) {
      return linear(
          findings.withCurve(steps.residuals(count)),
          data -> PaddedFrame.of(data, model),
          steps.after(count));
    }
    return Filter.masking(
        findings, data -> steps.iterate(PaddedFrame.of(data, model), projection, count));
  }

  private static double bestAlpha(ImageModel model, GridModel trial) {
    double[] candidates =
        IntStream.range(0, 40).mapToDouble(i -> 10 * Math.pow(2, -0.75 * i)).toArray();
    return trial.best(candidates, alpha -> new LandweberSteps(model, alpha, 1).limit());
  }

  private int enough(LandweberSteps steps, GridModel trial) {
    int most = constraints.areNone() ? MOST_ITERATIONS : MOST_CONSTRAINED_ITERATIONS;
    Map<Integer, Double> errors = new TreeMap<>();
    for (int count = most; count > 0; count = count * 4 / 5) {
      errors.put(count, trial.expectedError(steps.after(count)));
    }
    double least = Collections.min(errors.values());
    return errors.keySet().stream()
        .filter(count -> errors.get(count) <= CLOSE_ENOUGH * least)
        .findFirst()
        .orElse(most);
  }
}
