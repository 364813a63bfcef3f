package org.adaptiverestoration.psf;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.adaptiverestoration.image.Curve;
import org.adaptiverestoration.image.Findings;
import org.adaptiverestoration.image.RestorationException;
import org.adaptiverestoration.image.Statistics;
import org.adaptiverestoration.image.Volume;
import org.apache.commons.math3.special.Erf;

/**
 * The blur measured across a straight edge (Davarian 6.7). The derivative of the edge profile, eq.
 * 6-100, is the line spread and not the PSF, so the profiles of a Gaussian and a pillbox are fitted
 * to the pixels themselves, together with the edge's position and slant, and the closer one is
 * kept.
 */
public final class EdgeFit {
  private static final int FEWEST_PIXELS = 12;
  private static final double PIXEL_VARIANCE = 1 / 12.0;
  private static final double SHARP = 0.35;

  /** The step must be this many times what else the selection holds, noise aside. */
  private static final double STEP_OVER_CLUTTER = 6;

  private static final double SIGNIFICANT = 12;

  private final EdgePixels pixels;
  private final BlurModel.Kind kind;
  private final LeastSquares fit;
  private double rivalError = Double.NaN;

  private EdgeFit(EdgePixels pixels, BlurModel.Kind kind, LeastSquares fit) {
    this.pixels = pixels;
    this.kind = kind;
    this.fit = fit;
  }

  /**
   * Fits the one edge in {@code plane}, which is NaN wherever it is not to be looked at.
   *
   * @throws RestorationException if there is no edge
   */
  public static EdgeFit of(Volume plane) {
    Statistics statistics = Statistics.of(plane);
    if (statistics.count() < FEWEST_PIXELS || statistics.variance() == 0) {
      throw noEdge(statistics.count() < FEWEST_PIXELS ? "it has too few pixels" : "it is flat");
    }
    EdgePixels pixels = new EdgePixels(plane);
    double[] start = {0, 2, pixels.normal, pixels.bestSplit(), Math.log(2)};
    List<EdgeFit> fits = new ArrayList<>();
    for (BlurModel.Kind kind : Arrays.asList(BlurModel.Kind.GAUSSIAN, BlurModel.Kind.PILLBOX)) {
      LeastSquares.fit(p -> predict(pixels, kind, p), start, pixels.values)
          .ifPresent(fit -> fits.add(new EdgeFit(pixels, kind, fit)));
    }
    if (fits.isEmpty()) {
      throw noEdge("no step fits its values");
    }
    fits.sort(Comparator.comparingDouble(edge -> edge.fit.meanSquare()));
    EdgeFit best = fits.get(0);
    best.rivalError = fits.get(fits.size() - 1).fit.meanSquare();
    best.requireEdge();
    return best;
  }

  private static RestorationException noEdge(String reason) {
    return new RestorationException(
        "The selection holds no edge: "
            + reason
            + ". Draw it across one straight edge, with an even area on each side.");
  }

  /** The parameters are middle level, step, normal, offset and the logarithm of the deviation. */
  private static double[] predict(EdgePixels pixels, BlurModel.Kind kind, double[] p) {
    double[] values = pixels.distances(p[2], p[3]);
    double deviation = deviation(p[4]);
    Arrays.setAll(values, i -> p[0] + p[1] * rise(kind, values[i] / deviation));
    return values;
  }

  /** The floor keeps the fit of a perfectly sharp edge from running off. */
  private static double deviation(double logarithm) {
    return 0.1 + Math.exp(logarithm);
  }

  /** The edge profile, from -0.5 to 0.5, of a blur whose line spread has unit deviation. */
  private static double rise(BlurModel.Kind kind, double t) {
    if (kind == BlurModel.Kind.GAUSSIAN) {
      return Math.abs(t) > 7 ? Math.signum(t) / 2 : Erf.erf(t / Math.sqrt(2)) / 2;
    }
    double u = Math.max(-1, Math.min(1, t / 2));
    return (u * Math.sqrt(1 - u * u) + Math.asin(u)) / Math.PI;
  }

  private double deviation() {
    return deviation(fit.parameter(4));
  }

  private double[] distances() {
    return pixels.distances(fit.parameter(2), fit.parameter(3));
  }

  private void requireEdge() {
    double step = Math.abs(fit.parameter(1));
    double[] distances = distances();
    double flank = 2 * deviation() + 0.5;
    long smallerSide =
        Math.min(
            Arrays.stream(distances).filter(t -> t < -flank).count(),
            Arrays.stream(distances).filter(t -> t > flank).count());
    double clutter = Math.sqrt(Math.max(0, fit.meanSquare() - 1.1 * pixels.noiseVariance));
    if (step * Math.sqrt(distances.length / 4.0) < SIGNIFICANT * Math.sqrt(fit.meanSquare())) {
      throw noEdge("no step stands out of the noise");
    } else if (step < STEP_OVER_CLUTTER * clutter) {
      throw noEdge("its values vary in other ways than by one step");
    } else if (smallerSide < Math.max(2, 0.03 * distances.length)
        || step * Math.sqrt(smallerSide) < SIGNIFICANT / 2 * Math.sqrt(fit.meanSquare())) {
      throw noEdge("its values do not level off on both sides");
    }
  }

  /**
   * The blur, less the width that a sharp edge has from its pixels alone. That width shows only
   * where the slant moves the edge across a pixel; a pillbox adds it once more by its own sampling.
   */
  public BlurModel model() {
    double variance = deviation() * deviation() - (isSlanted() ? PIXEL_VARIANCE : 0);
    if (variance < SHARP * SHARP) {
      return BlurModel.NONE;
    }
    return kind == BlurModel.Kind.GAUSSIAN
        ? new BlurModel(kind, Math.sqrt(variance), 0).rounded()
        : new BlurModel(kind, 2 * Math.sqrt(variance - (isSlanted() ? PIXEL_VARIANCE : 0)), 0)
            .rounded();
  }

  private boolean isSlanted() {
    double[] along = pixels.distances(fit.parameter(2) + Math.PI / 2, 0);
    double length = 2 * Arrays.stream(along).max().getAsDouble();
    return length * Math.abs(Math.sin(2 * fit.parameter(2))) / 2 >= 1;
  }

  /** The model, the edge's direction and step, the errors of both fits, and the two profiles. */
  public Findings findings() {
    double unit = pixels.statistics.deviation();
    long angle = Math.floorMod(Math.round(900 - 10 * Math.toDegrees(fit.parameter(2))), 1800L);
    return model()
        .findings()
        .with("edge_angle", angle / 10.0)
        .with("edge_step", Math.abs(fit.parameter(1)) * unit)
        .with("fit_error", Math.sqrt(fit.meanSquare()) * unit)
        .with("other_model_error", Math.sqrt(rivalError) * unit)
        .and(curves());
  }

  private Findings curves() {
    double bin = isSlanted() ? Math.max(0.25, deviation() / 4) : 1;
    double reach = 6 * deviation() + 3;
    double[] distances = distances();
    Map<Long, double[]> sums = new TreeMap<>();
    for (int i = 0; i < distances.length; i++) {
      if (Math.abs(distances[i]) <= reach) {
        long key = Math.round((distances[i] - distances[0]) / bin);
        double[] sum = sums.computeIfAbsent(key, k -> new double[3]);
        sum[0]++;
        sum[1] += distances[i];
        sum[2] += pixels.values[i];
      }
    }
    double[] at = sums.values().stream().mapToDouble(sum -> sum[1] / sum[0]).toArray();
    double[] measured = sums.values().stream().mapToDouble(sum -> sum[2] / sum[0]).toArray();
    double[] fitted = new double[at.length];
    Arrays.setAll(
        fitted, i -> fit.parameter(0) + fit.parameter(1) * rise(kind, at[i] / deviation()));
    String across = "Distance from the edge (pixels)";
    String name = "Fitted " + kind.key();
    return Findings.NONE
        .withCurve(
            new Curve("edge-profile", across, "Intensity", at)
                .withDots("Measured", inImageUnits(measured))
                .withLine(name, inImageUnits(fitted)))
        .withCurve(
            new Curve("line-spread", across, "Line spread (per pixel)", at)
                .withDots("Measured", slope(at, measured))
                .withLine(name, slope(at, fitted)));
  }

  private double[] inImageUnits(double[] standard) {
    Statistics scale = pixels.statistics;
    return Arrays.stream(standard).map(v -> scale.mean() + scale.deviation() * v).toArray();
  }

  /** Eq. 6-100, for a step of unit height. */
  private double[] slope(double[] at, double[] profile) {
    double[] slope = new double[at.length];
    for (int i = 0; i < at.length && at.length > 1; i++) {
      int before = Math.max(0, i - 1);
      int after = Math.min(at.length - 1, i + 1);
      slope[i] = (profile[after] - profile[before]) / (at[after] - at[before]) / fit.parameter(1);
    }
    return slope;
  }
}
