package org.adaptiverestoration.deblur.lucy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import org.adaptiverestoration.deblur.AutoRestoration;
import org.adaptiverestoration.deblur.DeblurSettings;
import org.adaptiverestoration.deblur.RichardsonLucy;
import org.adaptiverestoration.image.Box;
import org.adaptiverestoration.image.Filter;
import org.adaptiverestoration.image.Sample;
import org.adaptiverestoration.image.Shape;
import org.adaptiverestoration.image.Statistics;
import org.adaptiverestoration.image.Volume;
import org.adaptiverestoration.image.VoxelSize;
import org.adaptiverestoration.psf.OpticalPsf;
import org.adaptiverestoration.psf.Optics;
import org.adaptiverestoration.psf.Psf;
import org.adaptiverestoration.testing.Scenes;
import org.adaptiverestoration.testing.Specimens.Exposure;
import org.adaptiverestoration.testing.ThickSamples;
import org.adaptiverestoration.testing.TruePsf;
import org.junit.jupiter.api.Test;

/** Stacks blurred by an independent, uncut PSF, and restored from the optics. */
class WidefieldStacksTest {
  private static final Shape FRAME = new Shape(32, 32, 16);
  private static final Optics LABEL = Optics.widefield(1.4, 520, 1.515);
  private static final VoxelSize VOXEL =
      new VoxelSize(ThickSamples.PIXEL, ThickSamples.PIXEL, ThickSamples.STEP);
  private static final Psf NOMINAL = OpticalPsf.forImage(LABEL, VOXEL, FRAME);
  private static final Exposure IDEAL = mixed(1.4);

  private static Exposure mixed(double na) {
    return ThickSamples.exposed(
        ThickSamples.mixed(FRAME, 1), FRAME, TruePsf.matched(na, 0.52, 1.515), 1000);
  }

  private static double error(Exposure exposure, Psf psf) {
    return exposure.scaledError(new AutoRestoration(psf).restore(exposure.data()).volume());
  }

  private static Optional<Optics> fitted(Exposure exposure) {
    return OpticsFit.of(Sample.of(exposure.data()), DeblurSettings.of(NOMINAL), false);
  }

  @Test
  void curvatureBeatsTotalVariationOnATexturedBody() {
    Exposure nucleus =
        ThickSamples.exposed(
            ThickSamples.nucleus(FRAME, 1), FRAME, TruePsf.matched(1.4, 0.52, 1.515), 300);
    var lucy = new RichardsonLucy(DeblurSettings.of(NOMINAL)).withTotalVariation(true);

    assertThat(error(nucleus, NOMINAL))
        .isLessThan(0.95 * nucleus.scaledError(lucy.restore(nucleus.data()).volume()))
        .isLessThan(0.5 * nucleus.scaledError(nucleus.data()));
  }

  @Test
  void theResultPredictsTheDataDownToTheirNoise() {
    Volume predicted = new AutoRestoration(NOMINAL).restore(IDEAL.data()).maps().get("reblurred");

    assertThat(Scenes.rmse(predicted, IDEAL.data()))
        .isCloseTo(Math.sqrt(Statistics.of(IDEAL.data()).mean()), within(1.0));
  }

  @Test
  void brightBeadsOnBlackKeepTheirPlaces() {
    Shape frame = new Shape(64, 64, 16);
    var scene = new Volume(frame);
    scene.set(20, 24, 8, 1);
    scene.set(50, 40, 2, 0.5);
    Exposure beads = ThickSamples.exposed(scene, frame, TruePsf.matched(1.4, 0.52, 1.515), 60000);

    assertThat(error(beads, OpticalPsf.forImage(LABEL, VOXEL, frame))).isLessThan(0.5);
  }

  @Test
  void aRightPsfIsLeftAlone() {
    assertThat(fitted(IDEAL)).isEmpty();
  }

  @Test
  void aLensBelowItsLabelIsFound() {
    Exposure exposure = mixed(1.2);
    Optics found = fitted(exposure).orElseThrow();
    Psf right = OpticalPsf.forImage(LABEL.withAperture(1.2), VOXEL, FRAME);

    assertThat(found.aperture()).isCloseTo(1.2, within(0.06));
    assertThat(error(exposure, OpticalPsf.forImage(found, VOXEL, FRAME)))
        .isLessThan((error(exposure, NOMINAL) + error(exposure, right)) / 2);
  }

  @Test
  void theSearchFindsTheFootOfASlantedValleyOnEitherSide() {
    for (double aberration : new double[] {-2, 0.4, 1.3}) {
      DoubleBinaryOperator bowl =
          (share, radians) ->
              1
                  + Math.pow((share - 0.86) / 0.04, 2)
                  + Math.pow((radians - aberration - 2 * (share - 0.86)) / 0.6, 2);
      var search = new OpticsSearch(bowl, bowl.applyAsDouble(1, 0));

      assertThat(search.aperture()).isBetween(0.86, 0.92);
      assertThat(search.aberration()).isCloseTo(aberration, within(0.05));
    }
  }

  @Test
  void aPartOfTheStackAgreesWithTheWholeAwayFromItsCut() {
    Filter filter = new AutoRestoration(NOMINAL).fit(Sample.of(IDEAL.data()));
    Box part = Box.of(new Shape(26, 32, 16));
    Box core = Box.of(new Shape(10, 32, 16));
    Volume whole = filter.apply(IDEAL.data()).volume().crop(core);

    assertThat(Scenes.rmse(filter.apply(IDEAL.data().crop(part)).volume().crop(core), whole))
        .isLessThan(0.06 * Scenes.rmse(new Volume(core.shape()), whole));
  }
}
