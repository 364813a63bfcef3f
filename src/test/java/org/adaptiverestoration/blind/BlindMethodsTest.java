package org.adaptiverestoration.blind;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.adaptiverestoration.image.Boundary;
import org.adaptiverestoration.image.Box;
import org.adaptiverestoration.image.Form;
import org.adaptiverestoration.image.Restoration;
import org.adaptiverestoration.image.RestorationMethod;
import org.adaptiverestoration.image.Shape;
import org.adaptiverestoration.image.Statistics;
import org.adaptiverestoration.image.Volume;
import org.adaptiverestoration.psf.PsfGenerator;
import org.adaptiverestoration.testing.Scenes;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Test;

class BlindMethodsTest {
  private static final Volume SCENE = Scenes.balls(new Shape(128, 128), 11);
  private static final Volume SOFT =
      Scenes.noisy(
          Scenes.convolved(SCENE, PsfGenerator.gaussian(2, 2, 0).kernel(), Boundary.MIRROR),
          0.7,
          1);

  /** The plain two-dimensional transform, with the kernel exp(sign 2 pi i k x / n). */
  private static Complex[] dft(Complex[] in, int width, int sign) {
    int height = in.length / width;
    Complex[] out = new Complex[in.length];
    for (int k = 0; k < in.length; k++) {
      double re = 0;
      double im = 0;
      for (int i = 0; i < in.length; i++) {
        double turns = k % width * (i % width) / (double) width;
        double angle = sign * 2 * Math.PI * (turns + k / width * (i / width) / (double) height);
        double cos = Math.cos(angle);
        double sin = Math.sin(angle);
        re += in[i].getReal() * cos - in[i].getImaginary() * sin;
        im += in[i].getReal() * sin + in[i].getImaginary() * cos;
      }
      out[k] = new Complex(re, im).divide(Math.sqrt(in.length));
    }
    return out;
  }

  private static Complex[] spectrum(Volume plane) {
    double mean = Statistics.of(plane).mean();
    Complex[] values = new Complex[plane.values().length];
    Arrays.setAll(values, i -> new Complex(plane.values()[i] - mean));
    return dft(values, plane.width(), -1);
  }

  private static Volume withGain(Volume plane, IntToDoubleFunction gain) {
    Complex[] spectrum = spectrum(plane);
    Arrays.setAll(
        spectrum, k -> k == 0 ? Complex.ZERO : spectrum[k].multiply(gain.applyAsDouble(k)));
    Complex[] back = dft(spectrum, plane.width(), 1);
    double mean = Statistics.of(plane).mean();
    return Volume.generate(
        plane.shape(), (x, y, z) -> mean + back[y * plane.width() + x].getReal());
  }

  private static double[] smoothed(double[] values, int width) {
    double[] means = new double[values.length];
    for (int k = 0; k < values.length; k++) {
      for (int n = 0; n < 25; n++) {
        int x = Math.floorMod(k % width + n % 5 - 2, width);
        int y = Math.floorMod(k / width + n / 5 - 2, values.length / width);
        means[k] += values[y * width + x] / 25;
      }
    }
    return means;
  }

  @Test
  void publishedPhaseFollowsEqs712And78() {
    Volume part = SOFT.crop(new Box(30, 40, 0, new Shape(12, 9)));
    Statistics range = Statistics.of(part);
    Volume y = part.map(value -> 255 * (value - range.min()) / range.range());
    double[] m = Arrays.stream(spectrum(y)).mapToDouble(Complex::abs).toArray();
    double[] smooth = smoothed(m, 12);
    double[] estimate = new double[m.length];
    Arrays.setAll(estimate, k -> m[k] + m[k] / smooth[k]);
    for (int iteration = 0; iteration < 3; iteration++) {
      double[] last = smoothed(estimate, 12);
      Arrays.setAll(estimate, k -> m[k] * last[k] / smooth[k]);
    }
    Volume result = new BlindPhase(Form.PUBLISHED).withIterations(3).restore(y).volume();
    assertThat(Scenes.maxDifference(result, withGain(y, k -> estimate[k] / m[k]))).isLessThan(2e-3);
    assertThat(Scenes.maxDifference(result, y)).isGreaterThan(0.5);
  }

  @Test
  void publishedEqualisationFollowsEq227() {
    Volume y = SOFT.crop(new Box(10, 10, 0, new Shape(32, 32)));
    Volume reference = SCENE.crop(new Box(60, 70, 0, new Shape(64, 32)));
    Complex[] own = spectrum(y);
    Complex[] left = spectrum(reference.crop(new Box(0, 0, 0, y.shape())));
    Complex[] right = spectrum(reference.crop(new Box(32, 0, 0, y.shape())));
    Volume expected =
        withGain(y, k -> Math.hypot(left[k].abs(), right[k].abs()) / Math.sqrt(2) / own[k].abs());
    Volume result =
        new BlindEqualisation(Form.PUBLISHED).withReference(reference).restore(y).volume();
    assertThat(Scenes.maxDifference(result, expected)).isLessThan(0.05);
  }

  @Test
  void bothRefinedFormsBringASoftImageCloserToTheScene() {
    for (RestorationMethod method :
        List.of(new BlindPhase(Form.REFINED), new BlindEqualisation(Form.REFINED))) {
      Restoration restored = method.restore(SOFT);
      assertThat(Scenes.rmse(restored.volume(), SCENE)).isLessThan(0.93 * Scenes.rmse(SOFT, SCENE));
      assertThat(Statistics.of(restored.volume()).mean())
          .isCloseTo(Statistics.of(SOFT).mean(), withinPercentage(0.05));
      assertThat(restored.findings().warnings()).isEmpty();
    }
  }

  @Test
  void aSimilarReferenceHelpsWhateverItsContrast() {
    BlindEqualisation method = new BlindEqualisation(Form.REFINED);
    Volume similar = Scenes.balls(new Shape(200, 150), 12).map(value -> 300 * value);
    assertThat(Scenes.rmse(method.withReference(similar).restore(SOFT).volume(), SCENE))
        .isLessThan(Scenes.rmse(method.restore(SOFT).volume(), SCENE));
  }

  @Test
  void warnsOfABlurThatItCannotUndo() {
    Volume shaken = Scenes.convolvedValid(SCENE, PsfGenerator.motion(9, 0).kernel());
    assertThat(
            new BlindPhase(Form.REFINED).restore(Scenes.noisy(shaken, 1, 1)).findings().warnings())
        .singleElement()
        .asString()
        .contains("psf=motion");
  }
}
