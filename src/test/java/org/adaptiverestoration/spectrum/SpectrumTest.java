package org.adaptiverestoration.spectrum;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import net.imglib2.parallel.Parallelization;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.adaptiverestoration.fft.Fft;
import org.adaptiverestoration.image.Boundary;
import org.adaptiverestoration.image.Box;
import org.adaptiverestoration.image.Sample;
import org.adaptiverestoration.image.Shape;
import org.adaptiverestoration.image.Volume;
import org.adaptiverestoration.psf.Psf;
import org.adaptiverestoration.psf.PsfGenerator;
import org.adaptiverestoration.quality.Degradations;
import org.adaptiverestoration.testing.Scenes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SpectrumTest {
  private static final Shape LARGE = new Shape(384, 384);
  private static final Shape BLOCK = new Shape(128, 128);

  private static Volume field(SpectrumModel model) {
    Fft fft = Fft.of(LARGE);
    Frequencies frequencies = new Frequencies(fft);
    Volume field = Scenes.noisy(new Volume(LARGE), 1, 1);
    fft.filter(
        field.values(),
        frequencies.map(bin -> Math.sqrt(model.power(frequencies, bin))),
        field.values());
    return field;
  }

  @Test
  void whiteNoiseHasItsVarianceAtEveryFrequency() {
    Periodogram measured =
        Periodogram.of(Sample.of(Scenes.noisy(Volume.constant(LARGE, 1e4), 3, 1)), BLOCK);

    double[] rings = new Rings(measured.frequencies(), bin -> true).means(measured::power);

    assertThat(measured.frequencies().mean(measured::power)).isCloseTo(9, withinPercentage(2));
    assertThat(Arrays.stream(rings, rings.length / 4, rings.length * 3 / 4))
        .allMatch(power -> Math.abs(power - 9) < 2);
  }

  @ParameterizedTest
  @CsvSource({"0.7, 1.5", "0.9, 1.5", "0.8, 2"})
  void theFitFindsAMarkovFieldBehindBlurAndNoise(double correlation, double exponent) {
    Psf psf = PsfGenerator.gaussian(1, 1, 0);
    Volume data =
        Scenes.noisy(
            Degradations.blurred(
                field(new MarkovSpectrum(200, correlation, exponent, 1)), psf, Boundary.PERIODIC),
            2,
            2);
    float[] transfer = psf.transfer(Fft.of(BLOCK)).power();

    MarkovSpectrum fitted =
        new SpectrumFit(Periodogram.of(Sample.of(data), BLOCK), bin -> transfer[bin], 4)
            .markov(1, 2.5, OptionalDouble.empty());

    assertThat(fitted.correlation()).isCloseTo(correlation, within(0.04));
    assertThat(fitted.exponent()).isCloseTo(exponent, within(0.1));
    assertThat(4 * fitted.scale()).isCloseTo(200, withinPercentage(12));
  }

  @Test
  void threeExponentialsFitTheirOwnKind() {
    DoubleUnaryOperator amplitude = f -> 400 * Math.exp(-f / 0.032) + 40 * Math.exp(-f / 0.128);
    Periodogram data =
        Periodogram.of(
            Sample.of(field((at, bin) -> Math.pow(amplitude.applyAsDouble(at.radius(bin)), 2))),
            BLOCK);

    ExponentialSpectrum fitted = ExponentialSpectrum.fit(data, bin -> 1, data::power, 0);

    for (double frequency : new double[] {0.05, 0.15, 0.4}) {
      assertThat(fitted.amplitude(frequency))
          .isCloseTo(amplitude.applyAsDouble(frequency), withinPercentage(10));
    }
  }

  @Property(tries = 30, seed = "1")
  void unchangedBlocksAddUpToThePlane(
      @ForAll BlockWindow.Profile profile,
      @ForAll @IntRange(min = 2, max = 17) int size,
      @ForAll @IntRange(min = 1, max = 8) int stride,
      @ForAll @IntRange(min = 1, max = 300) int width) {
    Volume plane = Scenes.noisy(Volume.constant(new Shape(width, 21), 50), 10, 1);
    var transform = new BlockTransform(new BlockWindow(profile, size), Math.min(stride, size / 2));

    Volume result =
        transform.apply(
            Box.of(plane.shape()), Boundary.MIRROR, () -> (blocks, column, row) -> {}, plane);

    assertThat(Scenes.maxDifference(result, plane)).isLessThan(1e-3);
  }

  /** Neyt eq. 21 against the coefficients of simulated noise. */
  @Test
  void thePredictedVarianceOfEachCoefficientIsTheMeasuredOne() {
    SpectrumModel model = (at, bin) -> 1 + 20 * at.curvature(0, bin);
    var window = new BlockWindow(BlockWindow.Profile.BINOMIAL, 8);
    var transform = new BlockTransform(window, 4);
    double[] measured = new double[window.coefficients()];
    long count = transform.blocks(LARGE).count();
    BlockTransform.Shrinker survey =
        (blocks, column, row) -> {
          float[] power = new float[BlockTransform.LANES];
          for (int c = 0; c < measured.length; c++) {
            blocks[0].power(c, power);
            measured[c] +=
                IntStream.range(0, blocks[0].lanes()).mapToDouble(lane -> power[lane]).sum()
                    / count;
          }
        };
    Parallelization.runSingleThreaded(
        () -> transform.apply(Box.of(LARGE), Boundary.PERIODIC, () -> survey, field(model)));
    Frequencies grid = new Frequencies(Fft.of(new Shape(48, 48)));

    float[] predicted = window.variances(grid, grid.map(bin -> model.power(grid, bin)));

    for (int c = 1; c < measured.length; c++) {
      assertThat(measured[c]).isCloseTo(predicted[c], withinPercentage(7));
    }
  }
}
