package org.adaptiverestoration.psf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.interpolation.SplineInterpolator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class QuadratureTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4})
  void orderMIsExactBelowDegreeM(int order) {
    for (double end : new double[] {2, 2.5, 4.9, 17.25, 150.5}) {
      double[] weights = Quadrature.sard(order).weights(end);
      for (int degree = 0; degree < order; degree++) {
        double exact = end * Math.pow(2, degree + 1) / (degree + 1);
        assertThat(sum(weights, end, degree)).isCloseTo(exact, withinPercentage(1e-6));
      }
    }
  }

  @Test
  void orderTwoIsNotExactForAParabola() {
    assertThat(Math.abs(sum(Quadrature.sard(2).weights(2), 2, 2) - 16 / 3.0)).isGreaterThan(0.01);
  }

  /** The rule applied to (1 + x / end)^degree. */
  private static double sum(double[] weights, double end, int degree) {
    return IntStream.range(0, weights.length)
        .mapToDouble(i -> weights[i] * Math.pow(1 + (i - weights.length / 2) / end, degree))
        .sum();
  }

  @Test
  void orderOneOnCellCentresIsThePulseApproximationOfEq322() {
    assertThat(Quadrature.sard(1).weights(2.5))
        .containsExactly(new double[] {1, 1, 1, 1, 1}, within(1e-12));
  }

  @Test
  void orderTwoIntegratesTheNaturalCubicSpline() {
    double[] nodes = {-3, -2, -1, 0, 1, 2, 3};
    double[] weights = Quadrature.sard(2).weights(3);
    for (int node = 0; node < nodes.length; node++) {
      double[] unit = new double[nodes.length];
      unit[node] = 1;
      var spline = new SplineInterpolator().interpolate(nodes, unit);
      double simpson = 0;
      for (int x = -3; x < 3; x++) {
        simpson += (spline.value(x) + 4 * spline.value(x + 0.5) + spline.value(x + 1)) / 6;
      }
      assertThat(weights[node]).isCloseTo(simpson, within(1e-10));
    }
  }

  @Test
  void rectangleAndTrapezoidDifferOnlyAtTheEnds() {
    assertThat(Quadrature.RECTANGLE.weights(2)).containsExactly(1, 1, 1, 1, 1);
    assertThat(Quadrature.TRAPEZOID.weights(2)).containsExactly(0.5, 1, 1, 1, 0.5);
  }
}
