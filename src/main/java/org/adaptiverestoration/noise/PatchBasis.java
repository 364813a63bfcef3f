package org.adaptiverestoration.noise;

import java.util.Arrays;

/**
 * Polynomials in order of degree, orthonormal over the measured pixels of a patch. It stops short
 * of the highest degrees, whose energy is what a projection leaves over.
 */
final class PatchBasis {
  private static final double COARSE_SHARE = 0.12;
  private static final double FINE_SHARE = 0.3;

  private final double[][] vectors;
  private final double[] fineWeights;
  private final int coarseEnd;

  private PatchBasis(double[][] vectors, int pixels) {
    this.vectors = vectors;
    coarseEnd = Math.min(vectors.length, (int) Math.max(1, Math.round(COARSE_SHARE * pixels)));
    fineWeights = new double[pixels];
    Arrays.fill(fineWeights, 1);
    for (double[] vector : vectors) {
      for (int i = 0; i < pixels; i++) {
        fineWeights[i] -= vector[i] * vector[i];
      }
    }
  }

  /** Products of Chebyshev polynomials on a whole patch, by total degree; not yet orthonormal. */
  static double[][] polynomials(int width, int height) {
    double[][] all = new double[width * height][width * height];
    int next = 0;
    for (int degree = 0; degree <= width + height - 2; degree++) {
      for (int u = Math.max(0, degree - height + 1); u <= Math.min(degree, width - 1); u++) {
        for (int i = 0; i < width * height; i++) {
          all[next][i] = chebyshev(u, i % width, width) * chebyshev(degree - u, i / width, height);
        }
        next++;
      }
    }
    return all;
  }

  private static double chebyshev(int degree, int position, int size) {
    return StrictMath.cos(degree * StrictMath.acos((2.0 * position + 1) / size - 1));
  }

  /** The basis on the first {@code count} of {@code pixels}, by Gram-Schmidt; at least two. */
  static PatchBasis on(double[][] polynomials, int[] pixels, int count) {
    double[][] vectors = new double[count - (int) Math.max(1, Math.round(FINE_SHARE * count))][];
    int found = 0;
    for (int k = 0; k < polynomials.length && found < vectors.length; k++) {
      double[] vector = new double[count];
      for (int i = 0; i < count; i++) {
        vector[i] = polynomials[k][pixels[i]];
      }
      for (int j = 0; j < found; j++) {
        removeComponent(vector, vectors[j]);
      }
      double length = Math.sqrt(dot(vector, vector));
      if (length > 1e-6) {
        for (int i = 0; i < count; i++) {
          vector[i] /= length;
        }
        vectors[found++] = vector;
      }
    }
    return new PatchBasis(Arrays.copyOf(vectors, found), count);
  }

  /** Sums up a patch from its measured {@code values}, which it overwrites. */
  Patch measure(double[] values, double black, double repeated) {
    int freedom = fineWeights.length - vectors.length;
    double mean = dot(fineWeights, values) / freedom;
    double[] bands = new double[3];
    removeComponent(values, vectors[0]);
    for (int k = 1; k < vectors.length; k++) {
      double coefficient = removeComponent(values, vectors[k]);
      int size = k < coarseEnd ? coarseEnd - 1 : vectors.length - coarseEnd;
      bands[k < coarseEnd ? 0 : 1] += coefficient * coefficient / size;
    }
    for (int i = 0; i < fineWeights.length; i++) {
      bands[2] += values[i] * values[i] / freedom;
    }
    return new Patch(mean, bands, freedom, black, repeated);
  }

  private static double removeComponent(double[] values, double[] unit) {
    double coefficient = dot(unit, values);
    for (int i = 0; i < unit.length; i++) {
      values[i] -= coefficient * unit[i];
    }
    return coefficient;
  }

  private static double dot(double[] shorter, double[] other) {
    double sum = 0;
    for (int i = 0; i < shorter.length; i++) {
      sum += shorter[i] * other[i];
    }
    return sum;
  }
}
