package org.adaptiverestoration.psf;

import org.apache.commons.math3.special.BesselJ;

/** J0, J1 and J2, which are slow to evaluate and smooth, by cubics through tabulated values. */
final class BesselTable {
  private static final int ORDERS = 3;
  private static final double STEP = 0.25;

  /** By order; entry i is at (i - 1) steps, so that 0 has a neighbour on each side. */
  private final double[][] values;

  /** For arguments from 0 to {@code largest}. */
  BesselTable(double largest) {
    values = new double[ORDERS][(int) (largest / STEP) + 5];
    values[0][1] = 1;
    for (int i = 2; i < values[0].length; i++) {
      double[] orders = BesselJ.rjBesl((i - 1) * STEP, 0, ORDERS).getVals();
      for (int order = 0; order < ORDERS; order++) {
        values[order][i] = orders[order];
      }
    }
    for (int order = 0; order < ORDERS; order++) {
      values[order][0] = order == 1 ? -values[order][2] : values[order][2];
    }
  }

  /** The function of the given order at 0, {@code step}, 2 {@code step} and so on. */
  float[] sampled(int order, double step, int count) {
    double[] table = values[order];
    float[] samples = new float[count];
    for (int n = 0; n < count; n++) {
      double position = n * step / STEP;
      int i = (int) position;
      double t = position - i;
      samples[n] =
          (float)
              (Cubic.weight(0, t) * table[i]
                  + Cubic.weight(1, t) * table[i + 1]
                  + Cubic.weight(2, t) * table[i + 2]
                  + Cubic.weight(3, t) * table[i + 3]);
    }
    return samples;
  }
}
