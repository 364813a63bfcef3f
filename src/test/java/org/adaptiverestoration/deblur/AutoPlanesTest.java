package org.adaptiverestoration.deblur;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.adaptiverestoration.image.Boundary;
import org.adaptiverestoration.image.LocalStatistics;
import org.adaptiverestoration.image.Restoration;
import org.adaptiverestoration.image.Shape;
import org.adaptiverestoration.image.Statistics;
import org.adaptiverestoration.image.Volume;
import org.adaptiverestoration.psf.Psf;
import org.adaptiverestoration.psf.PsfGenerator;
import org.adaptiverestoration.testing.Noises;
import org.adaptiverestoration.testing.Scenes;
import org.junit.jupiter.api.Test;

/** What the group filter adds to auto on planes, and the pinning of its choice. */
class AutoPlanesTest {
  private static final Shape SHAPE = new Shape(96, 80);
  private static final Psf BLUR = PsfGenerator.gaussian(1.2, 1.2, 0);

  /** Rows of rings, which repeat as the details of photographs do. */
  private static final Volume RINGS =
      Volume.generate(
          SHAPE, (x, y, z) -> Math.abs(Math.hypot(x % 11 - 5, y % 9 - 4) - 3) < 1 ? 160 : 60);

  private static Volume blurred(Volume scene) {
    return Scenes.convolved(scene, BLUR.kernel(), Boundary.MIRROR);
  }

  private static String method(Restoration restored) {
    return restored.findings().find("method").orElseThrow().text();
  }

  private static double gainInDecibels(Psf psf, Volume data) {
    var auto = new AutoRestoration(psf);
    Restoration best = auto.restore(data);
    Restoration quick = auto.withMethod(AutoMethod.NVF_DIRECTIONAL).restore(data);
    assertThat(method(best)).isEqualTo("nonlocal");
    assertThat(method(quick)).isEqualTo("nvf+directional");
    return 20 * Math.log10(Scenes.rmse(quick.volume(), RINGS) / Scenes.rmse(best.volume(), RINGS));
  }

  @Test
  void repeatedDetailIsDenoisedBetterEvenAmongSpikes() {
    Volume noisy = Scenes.noisy(RINGS, 25, 1);
    assertThat(gainInDecibels(Psf.NONE, noisy)).isGreaterThan(2);
    assertThat(
            gainInDecibels(
                Psf.NONE, Noises.spiked(noisy.map(v -> Math.max(1, Math.min(254, v))), 0.05, 2)))
        .isGreaterThan(1);
  }

  @Test
  void repeatedDetailIsDeblurredBetter() {
    assertThat(gainInDecibels(BLUR, Scenes.noisy(blurred(RINGS), 3, 1))).isGreaterThan(0.3);
  }

  private static Volume points(Shape shape, int count, double light) {
    var random = new Random(3);
    var points = new Volume(shape);
    for (int i = 0; i < count; i++) {
      points.values()[random.nextInt(shape.voxels())] += (float) (light * random.nextDouble());
    }
    return points;
  }

  @Test
  void faintCrowdedSpotsAreKeptAsWellAsByTheBestGaussianBlur() {
    Volume truth = LocalStatistics.gaussian(points(new Shape(160, 160), 900, 25), 1.5);
    Volume noisy = Scenes.noisy(truth, 1, 4);
    double best =
        DoubleStream.of(1, 1.25, 1.5, 2)
            .map(width -> Scenes.rmse(LocalStatistics.gaussian(noisy, width), truth))
            .min()
            .orElseThrow();
    assertThat(Scenes.rmse(new AutoRestoration(Psf.NONE).restore(noisy).volume(), truth))
        .isLessThan(best);
  }

  @Test
  void theGroupFilterKeepsTheLightOfAFewPhotons() {
    Volume counts = Noises.photons(blurred(points(SHAPE, 60, 60)).map(v -> v + 0.01), 5);
    Volume result =
        new AutoRestoration(BLUR).withMethod(AutoMethod.NONLOCAL).restore(counts).volume();
    assertThat(Statistics.of(result).mean() / Statistics.of(counts).mean())
        .isCloseTo(1, within(0.02));
  }

  @Test
  void aboutOnePhotonAPixelIsDenoisedAsWellAsByAGaussianBlur() {
    Volume light = LocalStatistics.gaussian(points(SHAPE, 40, 120), 2.5).map(v -> v + 0.01);
    Volume counts = Noises.photons(light, 6);
    assertThat(Scenes.rmse(new AutoRestoration(Psf.NONE).restore(counts).volume(), light))
        .isLessThan(Scenes.rmse(LocalStatistics.gaussian(counts, 1.5), light));
  }

  @Test
  void everyMethodCanBePinnedAndTheReportedOneRepeatsTheResult() {
    Volume data = Noises.photons(blurred(points(new Shape(56, 48), 8, 9000)).map(v -> v + 5), 5);
    var auto = new AutoRestoration(BLUR);
    Restoration chosen = auto.restore(data);
    assertThat(method(chosen)).endsWith("+richardson-lucy");
    Stream.of(AutoMethod.values())
        .skip(1)
        .forEach(
            pinned -> {
              Restoration restored = auto.withMethod(pinned).restore(data);
              assertThat(method(restored)).isEqualTo(pinned.toString());
              assertThat(Scenes.maxDifference(restored.volume(), chosen.volume()) == 0)
                  .as("%s", pinned)
                  .isEqualTo(method(restored).equals(method(chosen)));
            });
  }

  @Test
  void aMethodThatDoesNotSuitThePsfIsRefused() {
    assertThatThrownBy(() -> new AutoRestoration(Psf.NONE).withMethod(AutoMethod.RICHARDSON_LUCY))
        .hasMessageContaining("needs a PSF");
    Volume cube = Volume.constant(new Shape(3, 3, 3), 1);
    assertThatThrownBy(
            () ->
                new AutoRestoration(Psf.centred(cube))
                    .withMethod(AutoMethod.NONLOCAL)
                    .restore(cube))
        .hasMessageContaining("2-D PSF");
  }
}
