package org.adaptiverestoration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.OptionalInt;
import net.imglib2.img.Img;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.real.FloatType;
import org.adaptiverestoration.deblur.AutoRestoration;
import org.adaptiverestoration.deblur.DeblurSettings;
import org.adaptiverestoration.deblur.RichardsonLucy;
import org.adaptiverestoration.image.Boundary;
import org.adaptiverestoration.image.Findings;
import org.adaptiverestoration.image.Restoration;
import org.adaptiverestoration.image.RestorationException;
import org.adaptiverestoration.image.RestorationMethod;
import org.adaptiverestoration.image.Shape;
import org.adaptiverestoration.image.Volume;
import org.adaptiverestoration.noise.NoiseModel;
import org.adaptiverestoration.psf.Psf;
import org.adaptiverestoration.psf.PsfGenerator;
import org.adaptiverestoration.psf.PsfImages;
import org.adaptiverestoration.testing.Scenes;
import org.junit.jupiter.api.Test;

/**
 * A program that uses all of the Java API that docs/scripting.md supports. It must keep working.
 */
class JavaApiTest {
  private static final Volume SCENE = Scenes.balls(new Shape(64, 48), 1);

  @Test
  void restoresAnImgLib2Image() {
    Psf psf = PsfGenerator.pillbox(2);
    Img<FloatType> data =
        Scenes.noisy(Scenes.convolved(SCENE, psf.kernel(), Boundary.MIRROR), 2, 1).toImg();
    DeblurSettings settings =
        DeblurSettings.of(psf)
            .withNoise(2)
            .withStrength(1)
            .withBackground(0)
            .withBoundary(Boundary.MIRROR);
    List<RestorationMethod> methods =
        List.of(
            new AutoRestoration(psf),
            new AutoRestoration(settings, OptionalInt.of(2), NoiseModel.GAUSSIAN),
            new RichardsonLucy(settings)
                .withIterations(OptionalInt.of(20))
                .withAcceleration(true)
                .withTotalVariation(true));

    for (RestorationMethod method : methods) {
      Restoration restored = method.restore(data);
      Img<FloatType> image = restored.image();
      Findings findings = restored.findings();
      assertThat(Scenes.rmse(Volume.copyOf(image), SCENE))
          .isLessThan(0.7 * Scenes.rmse(Volume.copyOf(data), SCENE));
      assertThat(findings.value("noise")).isCloseTo(2, withinPercentage(15));
      assertThat(findings.warnings()).isEmpty();
    }
  }

  @Test
  void makesPsfs() {
    assertThat(
            PsfImages.toPsf(ArrayImgs.unsignedBytes(new byte[] {0, 0, 1, 2, 1}, 5, 1))
                .kernel()
                .values())
        .containsExactly(0.25f, 0.5f, 0.25f);
    assertThat(
            List.of(
                PsfGenerator.gaussian(1, 1, 0), PsfGenerator.motion(5, 30), PsfGenerator.sinc2(2)))
        .doesNotContain(Psf.NONE);
  }

  @Test
  void refusesWithOneKindOfException() {
    assertThatThrownBy(() -> PsfImages.toPsf(ArrayImgs.floats(3, 3)))
        .isInstanceOf(RestorationException.class);
    assertThatThrownBy(() -> PsfGenerator.pillbox(-1)).isInstanceOf(RestorationException.class);
  }
}
