package org.adaptiverestoration.psf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.adaptiverestoration.image.SettingException;
import org.adaptiverestoration.image.Shape;
import org.adaptiverestoration.image.Volume;
import org.adaptiverestoration.testing.Scenes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PsfGeneratorTest {
  @ParameterizedTest
  @ValueSource(doubles = {0.6, 1, 2.5, 5, 7.3})
  void pillboxWeighsEachPixelByTheAreaCovered(double radius) {
    Volume disc = PsfGenerator.pillbox(radius).kernel();
    int n = 200;
    Volume counted =
        Volume.generate(
            disc.shape(),
            (x, y, z) -> {
              int inside = 0;
              for (int i = 0; i < n * n; i++) {
                double u = x - disc.width() / 2.0 + (i % n + 0.5) / n;
                double v = y - disc.height() / 2.0 + (i / n + 0.5) / n;
                inside += u * u + v * v <= radius * radius ? 1 : 0;
              }
              return inside / (Math.PI * radius * radius * n * n);
            });
    assertThat(Scenes.maxDifference(disc, counted)).isLessThan(1e-3 / (radius * radius));
  }

  @Test
  void pillboxInsideOnePixelIsNoBlur() {
    assertThat(PsfGenerator.pillbox(0.3).isNone()).isTrue();
  }

  @Test
  void gaussianIsSampledAtPixelCentresWithADeviationPerAxis() {
    Volume bell = PsfGenerator.gaussian(2, 1, 0.5).kernel();
    assertThat(bell.shape()).isEqualTo(new Shape(17, 9, 5));
    assertThat(bell.get(11, 5, 3) / bell.get(8, 4, 2))
        .isCloseTo((float) Math.exp(-9 / 8.0 - 0.5 - 2), withinPercentage(1e-3));
    assertThat(PsfGenerator.gaussian(1, 0, 0).shape()).isEqualTo(new Shape(9, 1));
  }

  @Test
  void motionAlongAnAxisIsEqualPixels() {
    float[] ninths = Volume.constant(new Shape(9, 1), 1 / 9.0).values();
    for (double angle : new double[] {0, 180, -180, 90, 270}) {
      Psf line = PsfGenerator.motion(9, angle);
      assertThat(line.shape()).isEqualTo(angle % 180 == 0 ? new Shape(9, 1) : new Shape(1, 9));
      assertThat(line.kernel().values()).containsExactly(ninths, within(1e-8f));
    }
    assertThat(PsfGenerator.motion(4, 0).kernel().values())
        .containsExactly(0.125f, 0.25f, 0.25f, 0.25f, 0.125f);
  }

  @ParameterizedTest
  @ValueSource(doubles = {10, 30, 45, 77, 120, 170})
  void motionHasItsLengthAndTurnsCounterClockwiseOnScreen(double angle) {
    for (Psf psf :
        List.of(
            PsfGenerator.motion(31.4, angle),
            PsfGenerator.motion(31.4, angle, Quadrature.sard(3)))) {
      Volume line = psf.kernel();
      double xx = 0;
      double yy = 0;
      double xy = 0;
      for (int i = 0; i < line.values().length; i++) {
        int right = i % line.width() - line.width() / 2;
        int up = line.height() / 2 - i / line.width();
        xx += line.values()[i] * right * right;
        yy += line.values()[i] * up * up;
        xy += line.values()[i] * right * up;
      }
      assertThat(Math.sqrt(12 * (xx + yy))).isCloseTo(31.4, withinPercentage(0.5));
      assertThat((Math.toDegrees(Math.atan2(2 * xy, xx - yy)) / 2 + 180) % 180)
          .isCloseTo(angle, within(0.5));
    }
  }

  @Test
  void sinc2HasItsFirstZeroAtItsSize() {
    Psf psf = PsfGenerator.sinc2(4);
    int middle = psf.radius(0);
    assertThat(psf.kernel().get(middle + 4, middle, 0)).isLessThan(1e-20f);
    assertThat(psf.kernel().get(middle, middle + 2, 0) / psf.kernel().get(middle, middle, 0))
        .isCloseTo((float) (4 / Math.PI / Math.PI), within(1e-6f));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e6, 1e300, -1, Double.NaN, Double.POSITIVE_INFINITY})
  void absurdSizesAreRefusedInOneLine(double size) {
    List<Runnable> makers =
        List.of(
            () -> PsfGenerator.pillbox(size),
            () -> PsfGenerator.pillbox(size, Quadrature.sard(2)),
            () -> PsfGenerator.gaussian(size, 1, 0),
            () -> PsfGenerator.motion(size, 0),
            () -> PsfGenerator.motion(size, 30, Quadrature.TRAPEZOID),
            () -> PsfGenerator.sinc2(size));
    for (Runnable maker : makers) {
      assertThatThrownBy(maker::run)
          .isInstanceOf(SettingException.class)
          .hasMessageMatching("psf_size .*");
    }
  }

  @Test
  void sardsRuleBringsADiscsSecondMomentCloserThanTheRectangleRule() {
    double sard = 0;
    double rectangle = 0;
    for (double radius = 3.1; radius < 9; radius += 0.37) {
      sard += momentError(PsfGenerator.pillbox(radius, Quadrature.sard(3)), radius);
      rectangle += momentError(PsfGenerator.pillbox(radius, Quadrature.RECTANGLE), radius);
    }
    assertThat(sard).isLessThan(rectangle);
  }

  private static double momentError(Psf disc, double radius) {
    double moment = 0;
    for (int i = 0; i < disc.kernel().values().length; i++) {
      moment += disc.kernel().values()[i] * Math.pow(i % disc.shape().width() - disc.radius(0), 2);
    }
    return Math.abs(moment - radius * radius / 4);
  }
}
