package org.adaptiverestoration.blind;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import ij.IJ;
import java.util.List;
import java.util.Random;
import org.adaptiverestoration.image.Sample;
import org.adaptiverestoration.image.Shape;
import org.adaptiverestoration.image.Volume;
import org.adaptiverestoration.io.ImagePlusSource;
import org.adaptiverestoration.psf.BlurModel;
import org.adaptiverestoration.psf.Psf;
import org.adaptiverestoration.psf.PsfGenerator;
import org.adaptiverestoration.testing.Scenes;
import org.adaptiverestoration.testing.SharedFiles;
import org.adaptiverestoration.testing.TruePsf;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BlurEstimateTest {
  private static final Volume SCENE = Scenes.balls(new Shape(160, 160), 3);

  private static Volume degraded(Psf psf) {
    return Scenes.noisy(Scenes.convolvedValid(SCENE, psf.kernel()), 0.7, 5);
  }

  @ParameterizedTest
  @CsvSource({
    "GAUSSIAN,2,0",
    "PILLBOX,2,0",
    "PILLBOX,4.5,0",
    "MOTION,9,0",
    "MOTION,14,33",
    "MOTION,11,118"
  })
  void namesTheBlurWithItsSizeAndAngle(BlurModel.Kind kind, double size, double angle) {
    BlurEstimate estimate =
        BlurEstimate.of(Sample.of(degraded(new BlurModel(kind, size, angle).psf())));
    assertThat(estimate.model().kind()).isEqualTo(kind);
    assertThat(estimate.model().size()).isCloseTo(size, withinPercentage(10));
    assertThat(Math.IEEEremainder(estimate.model().angle() - angle, 180)).isCloseTo(0, within(3.0));
  }

  @Test
  void aMicroscopeInFocusIsAnAiryPattern() {
    Volume points = new Volume(new Shape(160, 160));
    new Random(1).ints(150, 0, points.values().length).forEach(i -> points.values()[i] = 20_000);
    Psf lens = TruePsf.matched(0.75, 0.52, 1).sampled(new Shape(31, 31), 0.1, 1);
    Volume data = Scenes.noisy(Scenes.convolvedValid(points, lens.kernel()), 3, 1);
    BlurModel model = BlurEstimate.of(Sample.of(data)).model();
    assertThat(model.kind()).isEqualTo(BlurModel.Kind.AIRY);
    assertThat(model.size()).isCloseTo(0.61 * 0.52 / 0.75 / 0.1, withinPercentage(10));
  }

  @Test
  void aBlurThatNoModelFitsIsNotCalledNoBlur() {
    // A hand that wanders: a walk whose heading turns at random.
    Random random = new Random(4);
    Volume path = new Volume(new Shape(25, 25));
    double x = 12;
    double y = 12;
    double heading = 0;
    for (int step = 0; step < 120; step++) {
      heading += 0.5 * random.nextGaussian();
      x = Math.max(1, Math.min(23, x + 0.4 * Math.cos(heading)));
      y = Math.max(1, Math.min(23, y + 0.4 * Math.sin(heading)));
      path.values()[path.shape().index((int) x, (int) y, 0)]++;
    }
    Volume shaken =
        Scenes.convolvedValid(Scenes.balls(new Shape(290, 290), 3), Psf.centred(path).kernel());
    BlurEstimate estimate = BlurEstimate.of(Sample.of(Scenes.noisy(shaken, 0.7, 5)));
    assertThat(estimate.findings().warnings()).singleElement().asString().contains("No model");
    assertThat(estimate.findings().find("psf_confidence").orElseThrow().text()).isEqualTo("low");
  }

  @Test
  void aSharpImageHasNoBlur() {
    BlurEstimate estimate = BlurEstimate.of(Sample.of(degraded(Psf.NONE)));
    assertThat(estimate.model().psf()).isSameAs(Psf.NONE);
    assertThat(estimate.isClear()).isTrue();
  }

  @Test
  void theAnswerDoesNotDependOnIntensitiesOrOnAFewBadPixels() {
    Volume data = degraded(PsfGenerator.pillbox(4)).map(value -> 1e-12 * value);
    for (int i = 0; i < data.values().length; i += 997) {
      data.values()[i] = Float.NaN;
    }
    BlurModel model = BlurEstimate.of(Sample.of(data)).model();
    assertThat(model.kind()).isEqualTo(BlurModel.Kind.PILLBOX);
    assertThat(model.size()).isCloseTo(4, withinPercentage(3));
  }

  @Test
  void saysSoWhereNothingCanBeTold() {
    Volume flat = Volume.constant(new Shape(64, 64), 9);
    for (Volume data :
        List.of(flat, Scenes.noisy(flat, 1, 1), Scenes.balls(new Shape(90, 20), 1))) {
      BlurEstimate estimate = BlurEstimate.of(Sample.of(data));
      assertThat(estimate.model().kind()).isEqualTo(BlurModel.Kind.NONE);
      assertThat(estimate.findings().warnings()).singleElement().asString().contains("cannot be");
    }
  }

  @Test
  void findsTheShakeInARealPhotograph() {
    var pixels = IJ.openImage(SharedFiles.require("images/clock_motion.png").toString());
    BlurModel model = BlurEstimate.of(Sample.of(new ImagePlusSource(pixels).read(0, 0))).model();
    // The clock is smeared sideways by about a tenth of the frame's width.
    assertThat(model.kind()).isEqualTo(BlurModel.Kind.MOTION);
    assertThat(model.size()).isBetween(30.0, 45.0);
    assertThat(Math.IEEEremainder(model.angle(), 180)).isCloseTo(0, within(5.0));
  }
}
