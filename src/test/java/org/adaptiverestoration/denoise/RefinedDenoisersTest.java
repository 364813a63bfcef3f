package org.adaptiverestoration.denoise;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.adaptiverestoration.image.LocalStatistics;
import org.adaptiverestoration.image.RestorationMethod;
import org.adaptiverestoration.image.Shape;
import org.adaptiverestoration.image.Volume;
import org.adaptiverestoration.testing.Noises;
import org.adaptiverestoration.testing.Scenes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class RefinedDenoisersTest {
  private static final DenoiseSettings DEFAULTS = DenoiseSettings.DEFAULTS;
  private static final Volume SCENE =
      LocalStatistics.gaussian(Scenes.balls(new Shape(96, 80), 3), 0.7);

  static List<RestorationMethod> denoisers() {
    return List.of(
        new AdaptiveNeighborhoodDenoiser(DEFAULTS),
        new AdaptiveWindowDenoiser(DEFAULTS),
        new AdaptiveLmsDenoiser(DEFAULTS),
        new NvfDenoiser(DEFAULTS));
  }

  private static double error(RestorationMethod method, Volume data) {
    return Scenes.rmse(method.restore(data).volume(), SCENE);
  }

  @ParameterizedTest
  @MethodSource("denoisers")
  void helpsFromLittleNoiseToMuch(RestorationMethod method) {
    assertThat(error(method, Scenes.noisy(SCENE, 3, 1))).isLessThan(0.75 * 3);
    assertThat(error(method, Scenes.noisy(SCENE, 16, 1))).isLessThan(0.5 * 16);
    assertThat(error(method, Scenes.noisy(SCENE, 50, 1))).isLessThan(0.4 * 50);
  }

  @ParameterizedTest
  @MethodSource("denoisers")
  void leavesANearlyCleanImageAlone(RestorationMethod method) {
    assertThat(error(method, Scenes.noisy(SCENE, 0.1, 1))).isLessThan(0.15);
  }

  @ParameterizedTest
  @MethodSource("denoisers")
  void helpsOnASingleLine(RestorationMethod method) {
    for (Shape shape : List.of(new Shape(900, 1), new Shape(1, 900))) {
      Volume line = Volume.generate(shape, (x, y, z) -> 50 * Math.sin((x + y) / 30.0));
      assertThat(Scenes.rmse(method.restore(Scenes.noisy(line, 10, 2)).volume(), line))
          .isLessThan(7);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {3, 16})
  void spikeRemovalBeatsTheMedian(double deviation) {
    Volume data = Noises.spiked(Scenes.noisy(SCENE, deviation, 3), 0.05, 4);
    double median = error(Smoothing.median(1), data);
    assertThat(error(new NvfDenoiser(DEFAULTS), data)).isLessThan(median);
    assertThat(error(new AdaptiveNeighborhoodDenoiser(DEFAULTS).withSpikeRemoval(true), data))
        .isLessThan(median);
    assertThat(new AdaptiveNeighborhoodDenoiser(DEFAULTS).restore(data).findings().warnings())
        .singleElement()
        .asString()
        .contains("remove_spikes");
  }

  @Test
  void annsRemovesALoneSpikeOfAnyValue() {
    Volume data = Scenes.noisy(Volume.constant(new Shape(40, 40), 100), 3, 5);
    data.set(20, 20, 0, 50);
    assertThat(
            new AdaptiveNeighborhoodDenoiser(DEFAULTS)
                .withSpikeRemoval(true)
                .restore(data)
                .volume()
                .get(20, 20, 0))
        .isCloseTo(100, within(3f));
  }

  @Test
  void aSecondPassHelpsOnEvenObjects() {
    Volume squares = Volume.generate(new Shape(96, 96), (x, y, z) -> (x / 32 + y / 32) % 2 * 120);
    Volume data = Scenes.noisy(squares, 16, 6);
    var once = new AdaptiveNeighborhoodDenoiser(DEFAULTS);
    assertThat(Scenes.rmse(once.withSecondPass(true).restore(data).volume(), squares))
        .isLessThan(Scenes.rmse(once.restore(data).volume(), squares));
  }
}
