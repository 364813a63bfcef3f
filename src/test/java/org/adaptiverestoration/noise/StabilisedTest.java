package org.adaptiverestoration.noise;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.OptionalInt;
import org.adaptiverestoration.deblur.AutoRestoration;
import org.adaptiverestoration.deblur.DeblurSettings;
import org.adaptiverestoration.denoise.AdaptiveWindowDenoiser;
import org.adaptiverestoration.denoise.DenoiseSettings;
import org.adaptiverestoration.image.Box;
import org.adaptiverestoration.image.LocalStatistics;
import org.adaptiverestoration.image.Restoration;
import org.adaptiverestoration.image.RestorationMethod;
import org.adaptiverestoration.image.Shape;
import org.adaptiverestoration.image.Statistics;
import org.adaptiverestoration.image.Volume;
import org.adaptiverestoration.psf.Psf;
import org.adaptiverestoration.testing.Noises;
import org.adaptiverestoration.testing.Scenes;
import org.adaptiverestoration.testing.Specimens;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StabilisedTest {
  private static final Volume MEANS =
      LocalStatistics.gaussian(Scenes.balls(new Shape(160, 160), 1), 1)
          .map(value -> 0.5 + Math.max(0, value - 100) * 30 / 130);
  private static final Denoiser DENOISER = new AdaptiveWindowDenoiser(DenoiseSettings.DEFAULTS);

  @ParameterizedTest
  @ValueSource(doubles = {0.1, 0.5, 2, 10, 100})
  void inverseUndoesTheExpectedTransform(double mean) {
    var transform = new Anscombe(2, 100, 3);
    double expected = 0;
    double probability = Math.exp(-mean);
    for (int count = 0; count < 400; probability *= mean / ++count) {
      expected += probability * transform.forward(100 + 2 * count);
    }
    assertThat((transform.inverse(expected) - 100) / 2).isCloseTo(mean, within(0.02));
  }

  @Test
  void valuesBelowTheOffsetComeBack() {
    var transform = new Anscombe(2, 100, 3);
    assertThat(transform.inverse(transform.forward(0))).isCloseTo(0, within(1e-9));
  }

  @Test
  void helpsOnPhotonsAndKeepsTheLight() {
    Volume data = Noises.photons(MEANS, 2).map(count -> count + 100);
    Volume truth = MEANS.map(mean -> mean + 100);
    Restoration modelled = Stabilised.around(DENOISER, NoiseModel.AUTO).restore(data);
    Volume plain = Stabilised.around(DENOISER, NoiseModel.GAUSSIAN).restore(data).volume();
    assertThat(modelled.findings().find("noise_model").orElseThrow().text()).isEqualTo("poisson");
    assertThat(20 * Math.log10(Scenes.rmse(plain, truth) / Scenes.rmse(modelled.volume(), truth)))
        .isGreaterThan(0.5);
    for (int quarter = 0; quarter < 4; quarter++) {
      Box region = new Box(quarter % 2 * 80, quarter / 2 * 80, 0, new Shape(80, 80));
      assertThat(Statistics.of(modelled.volume().crop(region)).mean() - 100)
          .isCloseTo(Statistics.of(data.crop(region)).mean() - 100, withinPercentage(1));
    }
  }

  @Test
  void aBlackBackgroundDoesNotLowerTheNoise() {
    Volume means = MEANS.map(mean -> mean - 0.5);
    Volume data = Scenes.noisy(Noises.photons(means, 2), 0.2, 3);

    Restoration restored = Stabilised.around(DENOISER, NoiseModel.AUTO).restore(data);

    assertThat(restored.findings().value("noise"))
        .isCloseTo(Scenes.rmse(data, means), withinPercentage(10));
  }

  @Test
  void spikesAreJudgedBeforeTheTransform() {
    Volume means = Specimens.spots(new Shape(256, 256), 1).map(value -> 500 * value);
    Volume data =
        Scenes.noisy(Noises.photons(means, 2), 0.5, 3).map(value -> Math.max(0, Math.rint(value)));
    RestorationMethod method =
        new AutoRestoration(DeblurSettings.of(Psf.NONE), OptionalInt.empty(), NoiseModel.POISSON);

    Restoration restored = method.restore(data);

    assertThat(restored.findings().value("spike_fraction")).isZero();
    assertThat(Scenes.rmse(restored.volume(), means)).isLessThan(Scenes.rmse(data, means));
  }

  @Test
  void autoLeavesGaussianNoiseToThePlainDenoiser() {
    Volume data = Scenes.noisy(MEANS, 2, 3);
    assertThat(Stabilised.around(DENOISER, NoiseModel.AUTO).restore(data).volume().values())
        .isEqualTo(DENOISER.restore(data).volume().values());
  }

  @Test
  void warnsWhenThereIsNoPhotonNoiseToModel() {
    Volume flat = Volume.constant(new Shape(20, 20), 7);
    Restoration restored = Stabilised.around(DENOISER, NoiseModel.POISSON).restore(flat);
    assertThat(restored.findings().warnings()).hasSize(1);
    assertThat(Scenes.maxDifference(restored.volume(), flat)).isLessThan(1e-5);
  }
}
