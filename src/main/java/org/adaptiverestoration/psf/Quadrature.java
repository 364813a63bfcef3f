package org.adaptiverestoration.psf;

import java.util.Arrays;
import java.util.Objects;
import org.adaptiverestoration.image.SettingException;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.QRDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.apache.commons.math3.util.CombinatoricsUtils;

/**
 * A rule that turns the blur integral into a sum over pixels (Davarian 3.3): the PSF's value at
 * each whole position inside its support is multiplied by the rule's weight there.
 */
public final class Quadrature {
  /** Equal weights: Davarian's pulse approximation. */
  public static final Quadrature RECTANGLE = new Quadrature(0, 1);

  /** Equal weights, with the two outermost halved. */
  public static final Quadrature TRAPEZOID = new Quadrature(0, 0.5);

  private static final int HIGHEST_ORDER = 4;

  /** Further than this from either end, Sard's weights are 1 to ten digits. */
  private static final int END_NODES = 40;

  private final int order;
  private final double endWeight;

  private Quadrature(int order, double endWeight) {
    this.order = order;
    this.endWeight = endWeight;
  }

  /**
   * Sard's best rule: of all that are exact for polynomials below degree {@code order}, the one
   * whose error kernel has the least norm (eqs. 3-8 to 3-10).
   */
  public static Quadrature sard(int order) {
    SettingException.require(
        order >= 1 && order <= HIGHEST_ORDER,
        "psf_order must be from 1 to " + HIGHEST_ORDER + ", not " + order + ".");
    return new Quadrature(order, 1);
  }

  /** The weights of the whole positions from {@code -halfWidth} to {@code halfWidth}. */
  double[] weights(double halfWidth) {
    int radius = (int) halfWidth;
    double[] weights = new double[2 * radius + 1];
    Arrays.fill(weights, 1);
    if (order > 0) {
      int solved = Math.min(radius, END_NODES);
      double[] ends = best(solved, solved + halfWidth - radius, Math.min(order, 2 * solved + 1));
      System.arraycopy(ends, 0, weights, 0, solved + 1);
      System.arraycopy(ends, solved, weights, weights.length - solved - 1, solved + 1);
    } else if (radius > 0) {
      weights[0] = endWeight;
      weights[2 * radius] = endWeight;
    }
    return weights;
  }

  /**
   * Starts from any exact rule and adds the m-th differences, which keep it exact, that shrink the
   * kernel most. Solving eq. 3-12 as printed would square this problem's condition number.
   */
  private static double[] best(int radius, double end, int m) {
    int n = 2 * radius + 1;
    if (n == 1) {
      return new double[] {2 * end};
    }
    RealVector exact = anyExactRule(radius, end, m);
    if (n == m) {
      return exact.toArray();
    }
    RealMatrix differences = new Array2DRowRealMatrix(n, n - m);
    for (int column = 0; column < n - m; column++) {
      for (int k = 0; k <= m; k++) {
        double binomial = CombinatoricsUtils.binomialCoefficientDouble(m, k);
        differences.setEntry(column + k, column, k % 2 == 0 ? binomial : -binomial);
      }
    }
    // The differences' own kernels vanish outside the nodes, so only the gaps between them count.
    GaussIntegrator gauss = new GaussIntegratorFactory().legendre(m + 1, 0, 1);
    RealMatrix summed = new Array2DRowRealMatrix((n - 1) * (m + 1), n);
    RealVector integrated = new ArrayRealVector(summed.getRowDimension());
    for (int row = 0; row < summed.getRowDimension(); row++) {
      int gap = row / (m + 1);
      double t = gap - radius + gauss.getPoint(row % (m + 1));
      double weight = Math.sqrt(gauss.getWeight(row % (m + 1)));
      integrated.setEntry(row, weight * Math.pow(end - t, m) / m);
      for (int node = gap + 1; node < n; node++) {
        summed.setEntry(row, node, weight * Math.pow(node - radius - t, m - 1));
      }
    }
    RealVector amounts =
        new QRDecomposition(summed.multiply(differences))
            .getSolver()
            .solve(integrated.subtract(summed.operate(exact)));
    return exact.add(differences.operate(amounts)).toArray();
  }

  private static RealVector anyExactRule(int radius, double end, int m) {
    RealMatrix powers = new Array2DRowRealMatrix(m, 2 * radius + 1);
    RealVector moments = new ArrayRealVector(m);
    for (int degree = 0; degree < m; degree++) {
      moments.setEntry(degree, degree % 2 == 0 ? 2 * end / (degree + 1) : 0);
      for (int node = -radius; node <= radius; node++) {
        powers.setEntry(degree, node + radius, Math.pow(node / end, degree));
      }
    }
    return new SingularValueDecomposition(powers).getSolver().solve(moments);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Quadrature
        && order == ((Quadrature) other).order
        && endWeight == ((Quadrature) other).endWeight;
  }

  @Override
  public int hashCode() {
    return Objects.hash(order, endWeight);
  }
}
