package org.adaptiverestoration.denoise;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.adaptiverestoration.image.Borders;
import org.adaptiverestoration.image.Form;
import org.adaptiverestoration.image.Restoration;
import org.adaptiverestoration.image.Shape;
import org.adaptiverestoration.image.Statistics;
import org.adaptiverestoration.image.Volume;
import org.adaptiverestoration.noise.NoiseVisibility;
import org.adaptiverestoration.testing.Scenes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PublishedFormsTest {
  private static final double NOISE = 6;
  private static final DenoiseSettings PUBLISHED =
      DenoiseSettings.DEFAULTS.withForm(Form.PUBLISHED).withNoise(NOISE);

  /** A step of 90 between columns 5 and 6. */
  private static final Volume STEP =
      Scenes.noisy(Volume.generate(new Shape(12, 11), (x, y, z) -> x < 6 ? 60 : 150), NOISE, 1);

  private static double at(int x, int y) {
    return STEP.get(Borders.mirror(x, 12), Borders.mirror(y, 11), 0);
  }

  private static double[] window(int x, int y, int reachX, int reachY) {
    int side = 2 * reachX + 1;
    return IntStream.range(0, side * (2 * reachY + 1))
        .mapToDouble(i -> at(x - reachX + i % side, y - reachY + i / side))
        .toArray();
  }

  private static double mean(double[] values) {
    return Arrays.stream(values).average().orElseThrow();
  }

  private static double spread(double[] values, double centre) {
    return mean(Arrays.stream(values).map(v -> (v - centre) * (v - centre)).toArray());
  }

  private static double signalVariance(double[] values) {
    return Math.max(0, spread(values, mean(values)) - NOISE * NOISE);
  }

  private static double equation416(double[] region, double value) {
    double alpha = Math.sqrt(NOISE * NOISE / (signalVariance(region) + NOISE * NOISE));
    return mean(region) + (1 - alpha) * (value - mean(region));
  }

  @Test
  void annsUsesASquareWhereItIsFlatAndOneSideOfAnEdge() {
    var method = new AdaptiveNeighborhoodDenoiser(PUBLISHED);
    assertThat((double) method.restore(STEP).volume().get(2, 5, 0))
        .isCloseTo(equation416(window(2, 5, 2, 2), at(2, 5)), within(1e-4));

    // With room for all pixels the first region is the image, and 2 sigma_x falls short of the
    // step.
    Volume wide = Volume.generate(STEP.shape(), (x, y, z) -> at(x, y) + (x > 9 ? 900 : 0));
    Restoration restored = method.withRegions(RegionSettings.AUTOMATIC.withSize(132)).restore(wide);
    double[] right =
        IntStream.range(0, 22).mapToDouble(i -> wide.get(10 + i % 2, i / 2, 0)).toArray();
    assertThat((double) restored.volume().get(10, 5, 0))
        .isCloseTo(equation416(right, wide.get(10, 5, 0)), within(1e-3));
    assertThat(restored.maps().get("region-size").get(10, 5, 0)).isEqualTo(22);
  }

  @Test
  void annsTakesASpikeFromItsBackgroundLayer() {
    Volume data = STEP.copy();
    data.set(2, 5, 0, 255);
    var method =
        new AdaptiveNeighborhoodDenoiser(PUBLISHED)
            .withRegions(RegionSettings.AUTOMATIC.withBackgroundWidth(1));
    double[] both = window(2, 5, 1, 1);
    both[4] = 255;
    assertThat((double) method.restore(data).volume().get(2, 5, 0))
        .isCloseTo(equation416(both, 255), within(1e-3));
    assertThat((double) method.withSpikeRemoval(true).restore(data).volume().get(2, 5, 0))
        .isCloseTo(60, within(NOISE));
  }

  @Test
  void arwFollowsEquations314To327() {
    Restoration restored = new AdaptiveWindowDenoiser(PUBLISHED).withLargestWindow(5).restore(STEP);
    int nx = 2;
    int ny = 2;
    for (int y = 0; y < 11; y++) {
      for (int x = 0; x < 12; x++) {
        double[] values = window(x, y, nx, ny);
        double gain = signalVariance(values) / (signalVariance(values) + NOISE * NOISE);
        assertThat((double) restored.volume().get(x, y, 0))
            .isCloseTo(mean(values) + gain * (at(x, y) - mean(values)), within(1e-3));
        assertThat(restored.maps().get("window-size").get(x, y, 0)).isEqualTo(values.length);
        double activityX = spread(values, mean(window(x, y, nx, 0))) - NOISE * NOISE;
        double activityY = spread(values, mean(window(x, y, 0, ny))) - NOISE * NOISE;
        nx =
            activityX >= 7 * NOISE * NOISE / (2 * nx + 1)
                ? Math.max(0, nx - 1)
                : Math.min(2, nx + 1);
        ny =
            activityY >= 7 * NOISE * NOISE / (2 * ny + 1)
                ? Math.max(0, ny - 1)
                : Math.min(2, ny + 1);
      }
    }
  }

  @Test
  void atdFollowsEquations32To36() {
    Volume data = Scenes.noisy(Volume.constant(new Shape(512, 12), 100), 20, 2);
    double mu = 1e-8;
    double meanSquare = Statistics.of(data.map(value -> value * value)).mean();
    Volume.Field y = (k, l, z) -> data.get(Borders.mirror(k, 512), Borders.mirror(l, 12), 0);
    double[] weights = new double[9];
    Volume.Field step =
        (k, l, z) -> {
          double estimate =
              IntStream.range(0, 9)
                  .mapToDouble(i -> weights[i] * y.at(k - i % 3, l - i / 3, 0))
                  .sum();
          double error = y.at(k - 1, l - 1, 0) - estimate;
          Arrays.setAll(weights, i -> weights[i] + 2 * mu * error * y.at(k - i % 3, l - i / 3, 0));
          return estimate;
        };
    Volume.generate(new Shape(512, 10), step);
    Volume result =
        new AdaptiveLmsDenoiser(PUBLISHED).withStep(mu * meanSquare).restore(data).volume();
    assertThat(Scenes.maxDifference(result, Volume.generate(data.shape(), step))).isLessThan(1e-3);
  }

  @Test
  void mixedNoiseSmootherFollowsEquations22To24() {
    Volume image = new Volume(new Shape(3, 3), new float[] {0, 10, 20, 30, 41, 255, 50, 60, 80});
    Volume flat = MixedNoiseSmoother.smooth(image, Volume.constant(image.shape(), 1));
    assertThat(flat.get(0, 0, 0)).isEqualTo(30);
    assertThat(flat.get(2, 1, 0)).isEqualTo(41);
    assertThat(flat.get(1, 1, 0)).isCloseTo(291f / 7, within(1e-4f));
    assertThat(MixedNoiseSmoother.smooth(image, new Volume(image.shape())).get(1, 1, 0))
        .isEqualTo(41);
  }

  @Test
  void binaryVisibilityIsTheUnionOfEquation12() {
    Volume expected =
        Volume.generate(
            STEP.shape(),
            (x, y, z) -> {
              double[] values = window(x, y, 1, 1);
              return spread(values, mean(values)) > 49 || Math.abs(at(x, y) - mean(values)) > 8
                  ? 0
                  : 1;
            });
    assertThat(NoiseVisibility.binary(STEP, 1, 7, 8).values()).isEqualTo(expected.values());
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void fixedFiltersFollowSection22(int r) {
    Volume.Field median =
        (x, y, z) -> Arrays.stream(window(x, y, r, r)).sorted().toArray()[2 * r * (r + 1)];
    Volume.Field directional =
        (x, y, z) ->
            Stream.of(new int[][] {{1, 0}, {0, 1}, {1, 1}, {1, -1}})
                .map(
                    d ->
                        mean(
                            IntStream.rangeClosed(-r, r)
                                .mapToDouble(k -> at(x + k * d[0], y + k * d[1]))
                                .toArray()))
                .min(Comparator.comparingDouble(mean -> Math.abs(mean - at(x, y))))
                .orElseThrow();
    assertMatches(Smoothing.mean(r), (x, y, z) -> mean(window(x, y, r, r)));
    assertMatches(Smoothing.median(r), median);
    assertMatches(Smoothing.directional(r), directional);
  }

  private static void assertMatches(Smoothing method, Volume.Field expected) {
    assertThat(
            Scenes.maxDifference(
                method.restore(STEP).volume(), Volume.generate(STEP.shape(), expected)))
        .isLessThan(1e-4);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.02, 0.2, 0.5})
  void lowpassHalvesItsCutoffFrequency(double cutoff) {
    Volume wave =
        Volume.generate(new Shape(201, 1), (x, y, z) -> Math.cos(2 * Math.PI * cutoff * (x - 100)));
    assertThat(Smoothing.lowpass(cutoff).restore(wave).volume().get(100, 0, 0))
        .isCloseTo(0.5f, within(0.002f));
  }
}
