package org.adaptiverestoration.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.StringReader;
import net.imglib2.img.array.ArrayImgs;
import org.adaptiverestoration.image.Boundary;
import org.adaptiverestoration.image.RestorationException;
import org.adaptiverestoration.image.Shape;
import org.adaptiverestoration.image.Volume;
import org.adaptiverestoration.testing.Scenes;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.scijava.Context;
import org.scijava.script.ScriptInfo;
import org.scijava.script.ScriptService;

class FftServiceTest {
  private static final Context CONTEXT = new Context(FftService.class, ScriptService.class);
  private final FftService fft = CONTEXT.service(FftService.class);

  @AfterAll
  static void dispose() {
    CONTEXT.dispose();
  }

  @Test
  void aScriptCanAskForItByName() {
    var script = new ScriptInfo(CONTEXT, "script.txt", new StringReader("#@ FftService fft\n"));
    assertThat(script.getInput("fft").getType()).isEqualTo(FftService.class);
  }

  @Test
  void aSineHasTwoConjugateBins() {
    Volume wave =
        Volume.generate(
            new Shape(7, 6), (x, y, z) -> Math.sin(2 * Math.PI * (2.0 * x / 7 + y / 6.0)));
    var spectrum = fft.forward(wave.toImg());
    assertThat(spectrum.getAt(2, 1).getImaginaryDouble()).isCloseTo(-21, within(1e-4));
    assertThat(spectrum.getAt(5, 5).getImaginaryDouble()).isCloseTo(21, within(1e-4));
    Volume expected = new Volume(wave.shape());
    expected.set(3 + 2, 3 + 1, 0, 441);
    expected.set(3 - 2, 3 - 1, 0, 441);
    assertThat(Scenes.maxDifference(Volume.copyOf(fft.powerSpectrum(wave.toImg())), expected))
        .isLessThan(1e-2);
  }

  @Test
  void inverseUndoesForwardAndKeepsTheDimensions() {
    Volume volume = Scenes.noisy(new Volume(new Shape(6, 5, 4)), 1, 1);
    assertThat(
            Scenes.maxDifference(Volume.copyOf(fft.inverse(fft.forward(volume.toImg()))), volume))
        .isLessThan(1e-5);
    assertThat(fft.inverse(fft.forward(ArrayImgs.unsignedBytes(9))).dimensionsAsLongArray())
        .containsExactly(9);
  }

  @Test
  void convolvesAsTheDirectSumDoes() {
    Volume image = Scenes.balls(new Shape(23, 17), 2);
    Volume kernel = Volume.generate(new Shape(5, 3), (x, y, z) -> x - 2 * y);
    assertThat(
            Scenes.maxDifference(
                Volume.copyOf(fft.convolve(image.toImg(), kernel.toImg())),
                Scenes.convolved(image, kernel, Boundary.MIRROR)))
        .isLessThan(1e-2);
  }

  @Test
  void refusesMissingPixels() {
    assertThatThrownBy(() -> fft.forward(Volume.constant(new Shape(2, 2), Double.NaN).toImg()))
        .isInstanceOf(RestorationException.class)
        .hasMessageContaining("NaN");
  }
}
