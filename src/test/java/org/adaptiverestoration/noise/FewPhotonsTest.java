package org.adaptiverestoration.noise;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Random;
import org.adaptiverestoration.deblur.AutoRestoration;
import org.adaptiverestoration.deblur.DeblurSettings;
import org.adaptiverestoration.deblur.Nvf;
import org.adaptiverestoration.image.LocalStatistics;
import org.adaptiverestoration.image.RestorationMethod;
import org.adaptiverestoration.image.Sample;
import org.adaptiverestoration.image.Shape;
import org.adaptiverestoration.image.Statistics;
import org.adaptiverestoration.image.Volume;
import org.adaptiverestoration.psf.Psf;
import org.adaptiverestoration.psf.PsfGenerator;
import org.adaptiverestoration.testing.Noises;
import org.adaptiverestoration.testing.Scenes;
import org.adaptiverestoration.testing.Specimens;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FewPhotonsTest {
  private static final Shape SHAPE = new Shape(128, 128);
  private static final Volume OBJECTS =
      LocalStatistics.gaussian(
          Scenes.balls(SHAPE, 1).map(value -> Math.max(0, value - 110) / 120), 1.5);

  /**
   * Each photon gives a pulse of exponential height, which makes the gain twice the mean height.
   */
  private static Volume analog(Volume light, double height) {
    Volume pulses = Noises.photons(light, 2);
    var random = new Random(3);
    for (int i = 0; i < pulses.values().length; i++) {
      pulses.values()[i] =
          (float)
              random.doubles((long) pulses.values()[i]).map(u -> -height * Math.log(1 - u)).sum();
    }
    return Scenes.noisy(pulses.map(value -> 700 + value), 100, 4);
  }

  @ParameterizedTest
  @ValueSource(doubles = {800, 3000})
  void anAnalogDetectorsPhotonsAreNoSpikes(double height) {
    Volume light = OBJECTS.map(value -> 0.01 + value);
    Volume data = analog(light, height);

    NoiseEstimate found = NoiseEstimator.estimate(Sample.of(data));
    Volume result = new AutoRestoration(Psf.NONE).restore(data).volume();

    assertThat(found.spikeFraction()).isZero();
    assertThat(found.photons().isEvident()).isTrue();
    assertThat(found.photons().gain()).isCloseTo(2 * height, withinPercentage(20));
    assertThat(found.photons().offset()).isCloseTo(700, within(0.02 * height));
    assertThat(Statistics.of(result).mean() - 700)
        .isCloseTo(Statistics.of(data).mean() - 700, withinPercentage(2));
    Volume truth = light.map(value -> 700 + height * value);
    assertThat(Scenes.rmse(result, truth))
        .isLessThan(Scenes.rmse(LocalStatistics.gaussian(data, 1), truth));
  }

  @Test
  void brightSpotsAmongRarePhotonsDoNotHideThem() {
    Volume spots = LocalStatistics.gaussian(Specimens.spots(SHAPE, 1), 1);
    double peak = Statistics.of(spots).max();
    NoiseEstimate found =
        NoiseEstimator.estimate(
            Sample.of(analog(spots.map(value -> 0.03 + 60 * value / peak), 2000)));

    assertThat(found.spikeFraction()).isZero();
    assertThat(found.photons().gain()).isCloseTo(4000, withinPercentage(25));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void hotPixelsOfAllHeightsAreNoPhotons(boolean amongStars) {
    Volume data =
        Scenes.noisy(
            Specimens.spots(SHAPE, 2).map(value -> 700 + (amongStars ? 3000 * value : 0)), 10, 5);
    var random = new Random(6);
    for (int i = 0; i < 150; i++) {
      data.values()[random.nextInt(SHAPE.voxels())] += (float) (100 + 3000 * random.nextDouble());
    }

    assertThat(NoiseEstimator.estimate(Sample.of(data)).spikeFraction())
        .isCloseTo(150.0 / SHAPE.count(), withinPercentage(10));
  }

  @ParameterizedTest
  @CsvSource({"0.4,1", "2,1", "2,40"})
  void deblurringKeepsTheLight(double peak, double gain) {
    Volume data =
        Noises.photons(OBJECTS.map(value -> 0.01 + peak * value), 7).map(count -> gain * count);
    Psf psf = PsfGenerator.gaussian(1.5, 1.5, 0);

    for (RestorationMethod method :
        List.of(new AutoRestoration(psf), new Nvf(DeblurSettings.of(psf)))) {
      assertThat(Statistics.of(method.restore(data).volume()).mean())
          .isCloseTo(Statistics.of(data).mean(), withinPercentage(2));
    }
  }

  @Test
  void theNoisyPixelsOfACmosCameraLeaveNoBlackSpecks() {
    Volume light = OBJECTS.map(value -> 60 * value);
    Volume data = Scenes.noisy(Noises.photons(light, 8).map(count -> 100 + 2 * count), 3, 9);
    var random = new Random(10);
    for (int i = 0; i < 300; i++) {
      data.values()[random.nextInt(SHAPE.voxels())] += (float) (8 * random.nextGaussian());
    }

    assertThat(Statistics.of(new AutoRestoration(Psf.NONE).restore(data).volume()).min())
        .isGreaterThan(100 - 3);
  }
}
