package org.adaptiverestoration.deblur;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.adaptiverestoration.image.Boundary;
import org.adaptiverestoration.image.Filter;
import org.adaptiverestoration.image.Form;
import org.adaptiverestoration.image.Restoration;
import org.adaptiverestoration.image.RestorationMethod;
import org.adaptiverestoration.image.Sample;
import org.adaptiverestoration.image.Shape;
import org.adaptiverestoration.image.Statistics;
import org.adaptiverestoration.image.Volume;
import org.adaptiverestoration.noise.NoiseModel;
import org.adaptiverestoration.psf.Psf;
import org.adaptiverestoration.psf.PsfGenerator;
import org.adaptiverestoration.testing.Noises;
import org.adaptiverestoration.testing.Scenes;
import org.adaptiverestoration.testing.Specimens;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the refined methods achieve with their defaults, on scenes that run past the frame. */
class AdaptiveMethodsTest {
  private static final Shape FRAME = new Shape(96, 80);
  private static final OptionalInt USUAL = OptionalInt.empty();

  private static Volume wiener(DeblurSettings settings, Volume data) {
    return new SpectralFilter(settings, SpectralFilter.Criterion.WIENER, Form.REFINED, null)
        .restore(data)
        .volume();
  }

  static Stream<Psf> blurs() {
    return Stream.of(
        PsfGenerator.gaussian(1.8, 1.8, 0), PsfGenerator.pillbox(4), PsfGenerator.motion(8, 30));
  }

  @ParameterizedTest
  @MethodSource("blurs")
  void eachBeatsTheWienerFilterWhichBeatsTheInput(Psf psf) {
    Specimens.Exposure exposure = Examples.cropped(FRAME, psf, 1.5);
    DeblurSettings settings = DeblurSettings.of(psf);
    double linear = exposure.relativeError(wiener(settings, exposure.data()));

    assertThat(linear).isLessThan(0.7 * exposure.relativeError(exposure.data()));
    for (RestorationMethod method :
        List.of(
            new AutoRestoration(psf),
            new Nvf(settings),
            new Directional(settings, Form.REFINED, USUAL, USUAL, USUAL, false),
            new Sectioned(settings, Form.REFINED, USUAL, Optional.empty()),
            new AdaptiveNeighborhood(settings, Form.REFINED, OptionalDouble.empty(), USUAL))) {
      assertThat(exposure.relativeError(method.restore(exposure.data()).volume()))
          .as(method.getClass().getSimpleName())
          .isLessThan(linear);
    }
  }

  @ParameterizedTest
  @MethodSource("blurs")
  void estimatingTheOutsideBeatsEveryFixedRule(Psf psf) {
    Specimens.Exposure exposure = Examples.cropped(FRAME, psf, 0.5);
    ToDoubleFunction<Boundary> error =
        outside ->
            exposure.relativeError(
                wiener(DeblurSettings.of(psf).withBoundary(outside), exposure.data()));

    assertThat(Stream.of(Boundary.values()).min(Comparator.comparingDouble(error)))
        .contains(Boundary.ESTIMATE);
  }

  @Test
  void autoLeavesSpikesOut() {
    Psf psf = PsfGenerator.pillbox(4);
    Specimens.Exposure exposure = Examples.cropped(FRAME, psf, 1.5);
    var auto = new AutoRestoration(psf);

    Restoration restored = auto.restore(Noises.spiked(exposure.data(), 0.2, 1));

    assertThat(restored.findings().value("spike_fraction")).isCloseTo(0.2, within(0.02));
    assertThat(exposure.relativeError(restored.volume()))
        .isLessThan(1.25 * exposure.relativeError(auto.restore(exposure.data()).volume()));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void autoFindsPhotonNoiseGainsByItAndTakesTheBackgroundOff(boolean blurred) {
    Psf psf = blurred ? PsfGenerator.gaussian(1.3, 1.3, 0) : Psf.NONE;
    Specimens.Exposure exposure =
        Specimens.exposed(
            shape -> Specimens.spheres(shape, 1).map(value -> value + 0.02),
            new Shape(160, 160),
            psf,
            60);
    Volume data = exposure.data().map(count -> count + 100);
    DeblurSettings settings = DeblurSettings.of(psf).withBackground(100);

    Restoration restored = new AutoRestoration(settings, USUAL, NoiseModel.AUTO).restore(data);

    assertThat(restored.findings().find("noise_model").orElseThrow().text()).isEqualTo("poisson");
    assertThat(Statistics.of(restored.volume()).mean())
        .isCloseTo(Statistics.of(exposure.truth()).mean(), withinPercentage(1));
    assertThat(exposure.relativeError(restored.volume()))
        .isLessThan(
            0.95
                * exposure.relativeError(
                    new AutoRestoration(settings, USUAL, NoiseModel.GAUSSIAN)
                        .restore(data)
                        .volume()));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 100})
  void autoTakesAnOffsetOffAVolumeOnlyIfThereIsOne(double offset) {
    Psf psf = PsfGenerator.gaussian(1.3, 1.3, 1.5);
    Specimens.Exposure exposure =
        Specimens.exposed(shape -> Specimens.spheres(shape, 2), new Shape(64, 64, 16), psf, 300);

    Restoration restored =
        new AutoRestoration(psf).restore(exposure.data().map(count -> count + offset));

    assertThat(restored.findings().value("background")).isCloseTo(offset, within(offset / 50));
    assertThat(exposure.relativeError(restored.volume()))
        .isLessThan(0.7 * exposure.relativeError(exposure.data()));
  }

  /** No flat area is bright, so none shows the photon noise of the spots. */
  @ParameterizedTest
  @CsvSource({"false, 0", "false, 80", "true, 0"})
  void autoSharpensBrightSpotsOnBlack(boolean defocus, int hotPixels) {
    Psf psf = defocus ? PsfGenerator.pillbox(3) : PsfGenerator.gaussian(1.5, 1.5, 0);
    Specimens.Exposure exposure =
        Specimens.exposed(shape -> Specimens.spots(shape, 3), new Shape(200, 200), psf, 1000);
    Volume data = Scenes.noisy(exposure.data(), 2, 1).map(count -> 100 + 2 * count);
    new Random(1).ints(hotPixels, 0, data.values().length).forEach(i -> data.values()[i] += 5000);

    Restoration restored = new AutoRestoration(psf).restore(data);

    assertThat(restored.findings().find("method").orElseThrow().text()).contains("richardson-lucy");
    assertThat(exposure.relativeError(restored.volume().map(value -> (value - 100) / 2)))
        .isLessThan(0.4 * exposure.relativeError(exposure.data()));
  }

  @Test
  void aPlaneDarkerThanTheSampleKeepsItsLevel() {
    Psf psf = PsfGenerator.gaussian(1.5, 1.5, 0);
    Volume data =
        Specimens.exposed(shape -> Specimens.spots(shape, 3), new Shape(160, 160), psf, 300).data();
    Filter filter =
        new AutoRestoration(psf).fit(Sample.of(Scenes.noisy(data.map(count -> count + 100), 1, 1)));

    assertThat(Statistics.of(filter.apply(data).volume()).mean())
        .isCloseTo(Statistics.of(data).mean(), within(0.5));
  }

  @Test
  void autoKeepsTheNegativeValuesOfAVolume() {
    Psf psf = PsfGenerator.gaussian(1, 1, 1.2);
    Specimens.Exposure exposure = Examples.cropped(new Shape(36, 32, 14), psf, 1);

    Volume result =
        new AutoRestoration(psf).restore(exposure.data().map(value -> value - 150)).volume();

    assertThat(exposure.relativeError(result.map(value -> value + 150)))
        .isLessThan(0.7 * exposure.relativeError(exposure.data()));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 30, 90, 135})
  void theDirectionMapFollowsStripes(int degrees) {
    double angle = Math.toRadians(degrees);
    Volume stripes =
        Volume.generate(
            FRAME,
            (x, y, z) ->
                x > 60 ? 0 : 50 * Math.sin(0.9 * (x * Math.sin(angle) + y * Math.cos(angle))));
    var method =
        new Directional(DeblurSettings.of(Psf.NONE), Form.REFINED, USUAL, USUAL, USUAL, true);

    Map<String, Volume> maps = method.restore(Scenes.noisy(stripes, 3, 1)).maps();

    assertThat(Math.IEEEremainder(maps.get(Directional.DIRECTION).get(30, 40, 0) - degrees, 180))
        .isCloseTo(0, within(3.0));
    assertThat(maps.get(Directional.STRENGTH).get(30, 40, 0)).isGreaterThan(0.7f);
    assertThat(maps.get(Directional.STRENGTH).get(82, 40, 0)).isLessThan(0.3f);
  }
}
