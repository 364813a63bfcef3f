package org.adaptiverestoration.nonlocal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.adaptiverestoration.image.LocalStatistics;
import org.adaptiverestoration.image.Sample;
import org.adaptiverestoration.image.Shape;
import org.adaptiverestoration.image.Statistics;
import org.adaptiverestoration.image.Volume;
import org.adaptiverestoration.spectrum.Periodogram;
import org.adaptiverestoration.testing.Scenes;
import org.junit.jupiter.api.Test;

/** The mix and its parts, on signals whose best treatment is known. */
class BandMixTest {
  private static final Shape SHAPE = new Shape(128, 112);
  private static final Volume ZERO = new Volume(SHAPE);

  private static Volume wave(double frequency) {
    return Volume.generate(SHAPE, (x, y, z) -> Math.cos(2 * Math.PI * frequency * (x + 0.5)));
  }

  @Test
  void eachBandComesFromTheEstimateThatIsRightInIt() {
    Volume coarse = wave(1 / 16.0);
    Volume fine = wave(3 / 8.0);
    Volume truth = coarse.combine(fine, Double::sum);
    Volume check = Scenes.noisy(truth, 2, 1);
    check.set(5, 5, 0, Double.NaN);
    List<Volume> estimates = List.of(coarse, fine);
    BandMix mix = BandMix.fit(estimates, check, 0.5);
    assertThat(Scenes.rmse(mix.apply(estimates), truth)).isLessThan(0.1);
    assertThat(Scenes.rmse(BandMix.usual(0.5).apply(estimates), truth)).isGreaterThan(0.4);
    assertThat(mix.improvesOn(fine, estimates)).isTrue();
  }

  @Test
  void aMainEstimateThatOnlyAddsErrorIsNotWorthMaking() {
    Volume truth = wave(0.125);
    List<Volume> estimates = List.of(Scenes.noisy(truth, 1, 2), truth);
    assertThat(BandMix.fit(estimates, Scenes.noisy(truth, 2, 1), 0.15).improvesOn(truth, estimates))
        .isFalse();
  }

  @Test
  void theLightIsThatOfTheLastEstimate() {
    List<Volume> estimates = List.of(Volume.constant(SHAPE, 9), Volume.constant(SHAPE, 10));
    assertThat(Statistics.of(BandMix.usual(0).apply(estimates)).mean()).isCloseTo(10, within(1e-4));
  }

  @Test
  void anEstimateThatBlursABrightPointDoesNotCountThere() {
    Volume point = ZERO.copy();
    point.set(40, 40, 0, 30);
    Volume near = BandMix.near(point, LocalStatistics.gaussian(point, 1).map(v -> v + 0.1));
    assertThat(near.get(40, 40, 0)).isCloseTo(30, within(0.1f));
    assertThat(near.get(90, 90, 0)).isCloseTo(0.1f, within(0.005f));
  }

  @Test
  void theTwoImagesOfASplitHaveUncorrelatedNoise() {
    var split = new NoiseSplit(Scenes.noisy(ZERO, 1, 1), NoiseSplit.whiteNoise(SHAPE, 0));
    assertThat(Statistics.of(split.trial()).variance()).isCloseTo(1, within(0.04));
    assertThat(Statistics.of(split.check()).variance())
        .isCloseTo(NoiseSplit.CHECK_VARIANCE, within(0.15));
    assertThat(Statistics.of(split.trial().combine(split.check(), (a, b) -> a * b)).mean())
        .isCloseTo(0, within(0.06));
  }

  @Test
  void theEmpiricalFilterComesNearWienersErrorOnAGaussianField() {
    double width = 2;
    Volume field = LocalStatistics.gaussian(Scenes.noisy(ZERO, 5, 1), width);
    Volume noisy = Scenes.noisy(field, 1, 2);
    // The mean of S / (S + 1) over all frequencies, for S = 25 exp(-(2 pi width f)^2).
    double least = Math.log(26) / (4 * Math.PI * width * width);
    Volume result =
        new EmpiricalWiener(Periodogram.of(Sample.of(noisy), SHAPE), 1, 1)
            .apply(noisy, new RadialFilters(SHAPE));
    assertThat(Math.pow(Scenes.rmse(result, field), 2) / least).isBetween(0.9, 1.15);
  }
}
