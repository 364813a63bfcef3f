package org.adaptiverestoration.noise;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Random;
import org.adaptiverestoration.image.LocalStatistics;
import org.adaptiverestoration.image.Sample;
import org.adaptiverestoration.image.Shape;
import org.adaptiverestoration.image.Statistics;
import org.adaptiverestoration.image.Volume;
import org.adaptiverestoration.testing.Noises;
import org.adaptiverestoration.testing.Scenes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NoiseEstimatorTest {
  private static final Volume SCENE = Scenes.balls(new Shape(256, 256), 1);
  private static final Volume SOFT = LocalStatistics.gaussian(SCENE, 2);

  private static NoiseEstimate estimate(Volume data) {
    return NoiseEstimator.estimate(Sample.of(data));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.5, 3, 16, 50})
  void findsWhiteNoiseAmongSharpEdges(double deviation) {
    NoiseEstimate found = estimate(Scenes.noisy(SCENE, deviation, 2));
    assertThat(found.deviation()).isCloseTo(deviation, withinPercentage(6));
    assertThat(found.spikes().isPresent()).isFalse();
    assertThat(found.photons().isEvident()).isFalse();
  }

  @Test
  void seesThroughTextureThatMotionLeaves() {
    Volume texture = Scenes.noisy(new Volume(new Shape(408, 400)), 20, 3);
    Volume moved = Scenes.convolvedValid(texture, Volume.constant(new Shape(9, 1), 1.0 / 9));
    assertThat(estimate(Scenes.noisy(moved, 2, 4)).deviation()).isCloseTo(2, withinPercentage(10));
  }

  @ParameterizedTest
  @CsvSource({"3000,1,1", "1,3000,1", "1,1,3000", "40,40,12", "1100,900,1", "2,900,1"})
  void takesAnyShape(int width, int height, int depth) {
    Volume wave =
        Volume.generate(
            new Shape(width, height, depth),
            (x, y, z) -> 30000 + 900 * Math.sin((x + y + z) / 9.0));
    assertThat(estimate(Scenes.noisy(wave, 20, 5)).deviation()).isCloseTo(20, withinPercentage(10));
  }

  @Test
  void leavesOutPaddingSaturationAndHoles() {
    Volume noisy = Scenes.noisy(SOFT, 4, 6);
    var random = new Random(7);
    for (Volume data :
        List.of(
            Volume.generate(noisy.shape(), (x, y, z) -> x < 170 ? 0 : noisy.get(x, y, z)),
            noisy.map(value -> Math.min(value, 110)),
            noisy.map(value -> Math.max(0, Math.rint(value - 70))),
            Volume.generate(
                noisy.shape(),
                (x, y, z) -> y < 90 || random.nextInt(4) == 0 ? Double.NaN : noisy.get(x, y, z)))) {
      assertThat(estimate(data).deviation()).isCloseTo(4, withinPercentage(10));
      assertThat(estimate(data).spikes().isPresent()).isFalse();
    }
  }

  @Test
  void findsNoNoiseWhereThereIsNone() {
    for (Volume data :
        List.of(
            Volume.constant(new Shape(1, 1), 5),
            new Volume(new Shape(30, 30)),
            Volume.constant(new Shape(30, 30), Double.NaN),
            SCENE.map(value -> value > 120 ? 255 : 0))) {
      assertThat(estimate(data).deviation()).isZero();
      assertThat(estimate(data).usableDeviation()).isPositive().isFinite();
    }
  }

  @Test
  void countsRoundingAsNoise() {
    assertThat(estimate(LocalStatistics.gaussian(SCENE, 5).map(Math::rint)).deviation())
        .isCloseTo(Math.sqrt(1 / 12.0), withinPercentage(10));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-20, 257, 1e20})
  void scalesWithTheImage(double factor) {
    Volume data = Noises.spiked(Scenes.noisy(SOFT, 4, 8), 0.05, 9);
    assertThat(estimate(data.map(value -> value * factor)).deviation() / factor)
        .isCloseTo(estimate(data).deviation(), withinPercentage(0.01));
  }

  @ParameterizedTest
  @CsvSource({"0.002,3", "0.05,3", "0.05,16", "0.05,40", "0.5,3"})
  void masksExactlyTheSaltAndPepper(double fraction, double deviation) {
    Volume data = Noises.spiked(Scenes.noisy(SOFT, deviation, 10), fraction, 11);
    NoiseEstimate found = estimate(data);
    assertThat(found.deviation()).isCloseTo(deviation, withinPercentage(10));
    assertThat(found.spikeFraction()).isCloseTo(fraction, withinPercentage(15));
    Volume wrong =
        data.combine(
            found.spikes().masked(data),
            (value, masked) -> Double.isNaN(masked) == (value == 0 || value == 255) ? 0 : 1);
    assertThat(Statistics.of(wrong).mean()).isLessThan(1e-4);
  }

  @Test
  void tellsHotPixelsFromStars() {
    Volume points = new Volume(new Shape(256, 256));
    for (int i = 0; i < 64; i++) {
      points.set(10 + i % 8 * 30, 10 + i / 8 * 30, 0, 100 + 60 * i);
    }
    Volume stars =
        Scenes.noisy(LocalStatistics.gaussian(points, 0.6).map(value -> value + 20), 2, 12);
    assertThat(estimate(stars).spikes().isPresent()).isFalse();
    assertThat(estimate(stars.map(value -> Math.min(255, Math.rint(value)))).spikes().isPresent())
        .isFalse();

    Volume hot = stars.copy();
    for (int i = 0; i < 8; i++) {
      hot.set(25 + 30 * i, 25 + 30 * i, 0, 90 + 200 * i);
    }
    Volume masked = estimate(hot).spikes().masked(hot);
    assertThat(Statistics.of(masked).count()).isEqualTo(256 * 256 - 8);
    assertThat(masked.get(25, 25, 0)).isNaN();
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.1, 1, 3, 10})
  void takesNoCountForASpike(double peak) {
    Volume counts = Noises.photons(SOFT.map(value -> value * peak / 230), 13);
    assertThat(estimate(counts).spikes().isPresent()).isFalse();
  }

  @Test
  void fitsTheGainAndOffsetOfACamera() {
    Volume means = SOFT.map(value -> Math.max(1, (value - 50) / 3));
    NoiseEstimate found = estimate(Noises.photons(means, 14).map(count -> 100 + 2.5 * count));
    assertThat(found.photons().isEvident()).isTrue();
    assertThat(found.photons().gain()).isCloseTo(2.5, withinPercentage(6));
    assertThat(found.photons().offset()).isCloseTo(100, within(1.0));
    assertThat(found.deviation())
        .isCloseTo(2.5 * Math.sqrt(Statistics.of(means).mean()), withinPercentage(5));
  }

  @Test
  void riskEstimateMatchesTheErrorOfAMeanFilter() {
    Volume data = Scenes.noisy(Volume.constant(new Shape(200, 200), 50), 5, 15);
    var risk = new SteinRisk(Sample.of(data), Spikes.NONE, 5);
    assertThat(risk.of(plane -> LocalStatistics.mean(plane, 1))).isCloseTo(1 / 9.0, within(0.025));
    assertThat(
            risk.best(
                List.of(0, 1, 2, 3, 9),
                (Integer radius, Volume plane) -> LocalStatistics.mean(plane, radius)))
        .isEqualTo(9);
  }
}
