package org.adaptiverestoration.denoise;

import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import org.adaptiverestoration.image.Findings;
import org.adaptiverestoration.image.MissingData;
import org.adaptiverestoration.image.Volume;
import org.adaptiverestoration.region.Growth;
import org.adaptiverestoration.region.Neighborhood;
import org.adaptiverestoration.region.RegionGrower;

/** Grows single neighbourhoods exactly as {@link AdaptiveNeighborhoodDenoiser} does. */
public final class RegionViewer {
  private final RegionRule rule;
  private final Findings findings;
  private final UnaryOperator<Volume> preparation;

  RegionViewer(RegionRule rule, Findings findings, UnaryOperator<Volume> preparation) {
    this.rule = rule;
    this.findings = findings;
    this.preparation = preparation;
  }

  /** The noise, tolerance and size in use. */
  public Findings findings() {
    return findings;
  }

  /**
   * Prepares a plane, after which each neighbourhood costs microseconds. The function takes the x
   * and y of a seed inside the plane, from one thread at a time.
   *
   * @param filtered the plane as the denoiser gets it
   * @param measured the same plane in the units wanted for means and variances
   */
  public BiFunction<Integer, Integer, Neighborhood> on(Volume filtered, Volume measured) {
    Volume plane = preparation.apply(filtered);
    RegionGrower grower = rule.grower(plane);
    Growth growth = rule.growth(plane);
    float[] framed = RegionGrower.framed(MissingData.filled(measured));
    return (x, y) -> {
      growth.grow(grower, x, y);
      grower.growBackground(rule.backgroundWidth());
      return new Neighborhood(grower, framed);
    };
  }
}
