package org.adaptiverestoration.fft;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LaneFftTest {
  private static final int LANES = 5;

  private static float[][] random(int length, long seed) {
    var random = new Random(seed);
    float[][] rows = new float[length][LANES + 1];
    for (float[] row : rows) {
      for (int lane = 0; lane < row.length; lane++) {
        row[lane] = (float) random.nextGaussian();
      }
    }
    return rows;
  }

  /** The largest difference of a from a multiple of b; the last lane must be left alone. */
  private static double difference(float[][] a, float[][] b, double factor) {
    double largest = 0;
    for (int k = 0; k < a.length; k++) {
      for (int lane = 0; lane <= LANES; lane++) {
        largest =
            Math.max(largest, Math.abs(a[k][lane] - (lane < LANES ? factor : 1) * b[k][lane]));
      }
    }
    return largest;
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8, 9, 16, 25, 30, 32, 45, 64, 120, 625, 2048, 2160})
  void agreesWithJTransformsAndComesBack(int length) {
    float[][] re = random(length, 1);
    float[][] im = random(length, 2);
    float[][] expectedRe = random(length, 1);
    float[][] expectedIm = random(length, 2);
    new GeneralEngine(length).forward(expectedRe, expectedIm, LANES);
    var fft = new LaneFft(length);
    fft.forward(re, im, LANES);
    assertThat(difference(re, expectedRe, 1)).isLessThan(1e-5 * Math.sqrt(length));
    assertThat(difference(im, expectedIm, 1)).isLessThan(1e-5 * Math.sqrt(length));
    fft.inverse(re, im, LANES);
    assertThat(difference(re, random(length, 1), length)).isLessThan(1e-5 * length);
    assertThat(difference(im, random(length, 2), length)).isLessThan(1e-5 * length);
  }

  @Test
  void aLongPrimeLineStartsNoThreads() {
    var before = Thread.getAllStackTraces().keySet();
    new LaneFft(16411).forward(random(16411, 1), random(16411, 2), 1);
    assertThat(Thread.getAllStackTraces().keySet())
        .filteredOn(thread -> !thread.isDaemon())
        .isSubsetOf(before);
  }
}
