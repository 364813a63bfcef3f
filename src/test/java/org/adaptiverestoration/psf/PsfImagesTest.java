package org.adaptiverestoration.psf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.stream.IntStream;
import org.adaptiverestoration.fft.Fft;
import org.adaptiverestoration.fft.Spectrum;
import org.adaptiverestoration.image.RestorationException;
import org.adaptiverestoration.image.Shape;
import org.adaptiverestoration.image.Statistics;
import org.adaptiverestoration.image.Volume;
import org.adaptiverestoration.testing.Scenes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PsfImagesTest {
  private static Volume bell(Shape shape, double cx, double cy, double deviation) {
    return Volume.generate(
        shape, (x, y, z) -> Math.exp(-0.5 * Math.pow(Math.hypot(x - cx, y - cy) / deviation, 2)));
  }

  private static Volume impulseResponse(Psf psf, Shape grid) {
    Volume image = new Volume(grid);
    image.set(grid.width() / 2, grid.height() / 2, 0, 1);
    Fft fft = Fft.of(grid);
    fft.convolve(image.values(), psf.transfer(fft), image.values());
    return image;
  }

  @ParameterizedTest
  @CsvSource({"24,24,40,40", "24,25,41,40", "25,24,40,41", "25,25,41,41", "24,24,41,41"})
  void noParityShiftsOrWidensTheImage(int width, int height, int gridWidth, int gridHeight) {
    Volume image = bell(new Shape(width, height), (width - 1) / 2.0, (height - 1) / 2.0, 2);
    Psf psf = PsfImages.toPsf(image, PsfCenter.CENTROID);
    Shape grid = new Shape(gridWidth, gridHeight);
    Volume expected = bell(grid, gridWidth / 2, gridHeight / 2, 2).map(v -> v / (8 * Math.PI));
    assertThat(Scenes.maxDifference(impulseResponse(psf, grid), expected)).isLessThan(1e-6);
    assertThat(psf.kernel().get(psf.radius(0), psf.radius(1), 0))
        .isCloseTo((float) (1 / (8 * Math.PI)), withinPercentage(1));
  }

  @Test
  void transferOfAnAsymmetricHalfPixelPsfStaysThatOfARealKernel() {
    Psf psf = Psf.centred(new Volume(new Shape(2, 2), new float[] {4, 1, 2, 3}));
    Fft fft = Fft.of(new Shape(8, 6));
    float[] kernel = new float[48];
    fft.inverse(psf.transfer(fft), kernel);
    Spectrum again = fft.newSpectrum();
    fft.forward(kernel, again);
    assertThat(again.re()).containsExactly(psf.transfer(fft).re(), within(1e-6f));
    assertThat(again.im()).containsExactly(psf.transfer(fft).im(), within(1e-6f));
  }

  @Test
  void theOriginIsTheCentroidOrTheMiddle() {
    Volume point = new Volume(new Shape(8, 7));
    point.set(6, 2, 0, 5000);
    assertThat(PsfImages.toPsf(point, PsfCenter.CENTROID).isNone()).isTrue();
    Volume moved = impulseResponse(PsfImages.toPsf(point, PsfCenter.MIDDLE), new Shape(16, 16));
    assertThat(moved.get(8 + 2, 8 - 1, 0)).isCloseTo(1, within(1e-6f));
  }

  @Test
  void extentHoldsTheFractionAsked() {
    Psf psf = Psf.centred(new Volume(new Shape(5, 1), new float[] {1, 4, 90, 4, 1}));
    assertThat(IntStream.of(50, 95, 99, 100).map(percent -> psf.extent(0, percent / 100.0)))
        .containsExactly(0, 1, 2, 2);
    assertThat(psf.extent(1, 1)).isZero();
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, -1, Double.NaN, Double.POSITIVE_INFINITY})
  void emptyAndNonFinitePsfsAreRefused(double value) {
    for (PsfCenter center : PsfCenter.values()) {
      assertThatThrownBy(() -> PsfImages.toPsf(Volume.constant(new Shape(3, 3), value), center))
          .isInstanceOf(RestorationException.class)
          .hasMessageMatching("The PSF (is empty|has NaN).*");
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.4, 0.8, 1.3, 2.5})
  void resamplingGivesWhatTheOtherPixelsWouldHaveRecorded(double step) {
    Volume fine = bell(new Shape(48, 48), 23.3, 24.1, Math.sqrt(16 + 1 / 12.0));
    Psf psf =
        PsfImages.resampled(
            fine, PsfImages.origin(fine, PsfCenter.CENTROID), new double[] {step, step, 1});
    double deviation = Math.sqrt(16 / step / step + 1 / 12.0);
    double peak = 1 / (2 * Math.PI * deviation * deviation);
    Volume expected = bell(psf.shape(), psf.radius(0), psf.radius(1), deviation).map(v -> v * peak);
    assertThat(Scenes.maxDifference(psf.kernel(), expected)).isLessThan(0.015 * peak);
  }

  @Test
  void backgroundRemovalLeavesNoPedestal() {
    Volume clean = bell(new Shape(64, 64), 30, 33, 2).map(v -> 200 * v);
    PsfBackground background = PsfBackground.of(Scenes.noisy(clean.map(v -> v + 100), 2, 1));
    Statistics removed = Statistics.of(background.removed());
    assertThat(background.level()).isCloseTo(100, within(0.4));
    assertThat(removed.min()).isZero();
    assertThat(removed.mean()).isCloseTo(Statistics.of(clean).mean(), withinPercentage(3));
  }
}
