package org.adaptiverestoration.denoise;

import org.adaptiverestoration.image.Findings;
import org.adaptiverestoration.image.LocalStatistics;
import org.adaptiverestoration.image.Restoration;
import org.adaptiverestoration.image.Volume;
import org.adaptiverestoration.region.Growth;
import org.adaptiverestoration.region.NeighborhoodSubtraction;
import org.adaptiverestoration.region.RegionGrower;

/** How one channel's neighbourhoods are grown, with nothing left open. */
final class RegionRule {
  /** The deviation of the Gaussian that makes the guide; 0 in the published form. */
  private final double smoothing;

  private final double tolerance;
  private final boolean multiplicative;
  private final int size;
  private final int backgroundWidth;
  private final double deviation;
  private final double wienerShare;

  RegionRule(
      double smoothing,
      double tolerance,
      boolean multiplicative,
      int size,
      int backgroundWidth,
      double deviation,
      double wienerShare) {
    this.smoothing = smoothing;
    this.tolerance = tolerance;
    this.multiplicative = multiplicative;
    this.size = size;
    this.backgroundWidth = backgroundWidth;
    this.deviation = deviation;
    this.wienerShare = wienerShare;
  }

  /** This rule for {@code factor} times the noise. */
  RegionRule scaled(double factor) {
    return new RegionRule(
        smoothing,
        factor * tolerance,
        multiplicative,
        size,
        backgroundWidth,
        factor * deviation,
        wienerShare);
  }

  int backgroundWidth() {
    return backgroundWidth;
  }

  Findings findings() {
    Findings findings = Findings.NONE.with("region_size", size);
    findings = Double.isFinite(tolerance) ? findings.with("tolerance", tolerance) : findings;
    return smoothing > 0 ? findings.with("guide_smoothing", smoothing) : findings;
  }

  RegionGrower grower(Volume plane) {
    return new RegionGrower(LocalStatistics.gaussian(plane, smoothing), size);
  }

  Growth growth(Volume plane) {
    Growth first = multiplicative ? Growth.multiplicative(tolerance) : Growth.additive(tolerance);
    if (smoothing > 0) {
      return first;
    }
    float[] framed = RegionGrower.framed(plane);
    return (grower, x, y) -> {
      first.grow(grower, x, y);
      regrowIfBusy(grower, x, y, framed);
    };
  }

  /** Section 4.3.2: a region with structure in it is grown again, and a lone pixel enlarged. */
  private void regrowIfBusy(RegionGrower grower, int x, int y, float[] framed) {
    grower.measure(framed, 0, grower.foreground());
    double signalVariance = grower.variance() - deviation * deviation;
    if (signalVariance > 2 * deviation * deviation) {
      double first = multiplicative ? tolerance * Math.abs(grower.guideAt(x, y)) : tolerance;
      grower.grow(x, y, Math.min(first, 2 * Math.sqrt(signalVariance)));
    }
    if (grower.foreground() == 1) {
      grower.growBackground(backgroundWidth);
    }
  }

  Restoration subtractNoise(Volume plane) {
    return NeighborhoodSubtraction.apply(
        plane, grower(plane), growth(plane), deviation, wienerShare);
  }
}
