package org.adaptiverestoration.spectrum;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.adaptiverestoration.image.Curve;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.QRDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/** Voloshynovskiy's model of a scene's amplitude spectrum: a sum of three decays, eq. 32. */
public final class ExponentialSpectrum {
  private static final int TERMS = 3;
  private static final int DECAYS = 7;

  /** In cycles a pixel; each further decay is twice as slow. */
  private static final double FASTEST_DECAY = 0.002;

  /** Frequencies count if the blurred scene has this much more power than the noise. */
  private static final double LEAST_SIGNAL = 2;

  private final double[] radii;
  private final double[] measured;
  private double[] amplitudes = new double[DECAYS];

  private ExponentialSpectrum(double[] radii, double[] measured) {
    this.radii = radii;
    this.measured = measured;
  }

  /**
   * Fits the deblurred amplitudes of eq. 34 by relative least squares (eq. 33), trying each set of
   * up to three decays and keeping the best whose amplitudes are all positive.
   *
   * @param expected the power that the blurred scene is expected to have at each bin
   */
  public static ExponentialSpectrum fit(
      Periodogram data,
      IntToDoubleFunction transferPower,
      IntToDoubleFunction expected,
      double noiseVariance) {
    Rings rings =
        new Rings(
            data.frequencies(), bin -> expected.applyAsDouble(bin) > LEAST_SIGNAL * noiseVariance);
    double[] power =
        rings.means(bin -> (data.power(bin) - noiseVariance) / transferPower.applyAsDouble(bin));
    double[] radii = rings.radii();
    int[] usable = IntStream.range(0, power.length).filter(ring -> power[ring] > 0).toArray();
    ExponentialSpectrum model =
        new ExponentialSpectrum(
            Arrays.stream(usable).mapToDouble(ring -> radii[ring]).toArray(),
            Arrays.stream(usable).mapToDouble(ring -> Math.sqrt(power[ring])).toArray());
    double least = usable.length;
    for (int subset = 1; subset < 1 << DECAYS; subset++) {
      if (Integer.bitCount(subset) <= Math.min(TERMS, usable.length)) {
        least = model.tryDecays(subset, least);
      }
    }
    return model;
  }

  /**
   * Adopts the decays whose bits are set if they do better than {@code least}; returns the best.
   */
  private double tryDecays(int subset, double least) {
    int[] chosen = IntStream.range(0, DECAYS).filter(j -> (subset >> j & 1) == 1).toArray();
    RealMatrix terms = new Array2DRowRealMatrix(radii.length, chosen.length);
    for (int ring = 0; ring < radii.length; ring++) {
      for (int i = 0; i < chosen.length; i++) {
        terms.setEntry(ring, i, decay(chosen[i], radii[ring]) / measured[ring]);
      }
    }
    DecompositionSolver solver = new QRDecomposition(terms).getSolver();
    if (!solver.isNonSingular()) {
      return least;
    }
    RealVector ones = new ArrayRealVector(radii.length, 1.0);
    RealVector solution = solver.solve(ones);
    double misfit = Math.pow(terms.operate(solution).getDistance(ones), 2);
    if (!(solution.getMinValue() > 0 && misfit < least)) {
      return least;
    }
    amplitudes = new double[DECAYS];
    for (int i = 0; i < chosen.length; i++) {
      amplitudes[chosen[i]] = solution.getEntry(i);
    }
    return misfit;
  }

  private static double decay(int index, double frequency) {
    return Math.exp(-frequency / (FASTEST_DECAY * (1 << index)));
  }

  /** The square root of the power at a frequency in cycles a pixel, in image units. */
  public double amplitude(double frequency) {
    double sum = 0;
    for (int j = 0; j < DECAYS; j++) {
      sum += amplitudes[j] > 0 ? amplitudes[j] * decay(j, frequency) : 0;
    }
    return sum;
  }

  /** The curve named "spectrum-constraint": the measured amplitudes and the model. */
  public Curve curve() {
    return new Curve("spectrum-constraint", "Frequency (cycles/pixel)", "Amplitude", radii)
        .withDots("Measured", measured)
        .withLine("Three exponentials", Arrays.stream(radii).map(this::amplitude).toArray())
        .withLogarithmicY();
  }
}
