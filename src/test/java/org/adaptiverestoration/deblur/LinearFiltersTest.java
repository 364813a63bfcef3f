package org.adaptiverestoration.deblur;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import org.adaptiverestoration.deblur.solve.Extrapolation;
import org.adaptiverestoration.deblur.solve.GridModel;
import org.adaptiverestoration.deblur.solve.ImageModel;
import org.adaptiverestoration.deblur.solve.PaddedFrame;
import org.adaptiverestoration.fft.Fft;
import org.adaptiverestoration.image.Boundary;
import org.adaptiverestoration.image.Box;
import org.adaptiverestoration.image.Bridges;
import org.adaptiverestoration.image.Form;
import org.adaptiverestoration.image.Restoration;
import org.adaptiverestoration.image.Sample;
import org.adaptiverestoration.image.Shape;
import org.adaptiverestoration.image.Statistics;
import org.adaptiverestoration.image.Volume;
import org.adaptiverestoration.psf.Psf;
import org.adaptiverestoration.psf.PsfGenerator;
import org.adaptiverestoration.quality.Score;
import org.adaptiverestoration.spectrum.Frequencies;
import org.adaptiverestoration.spectrum.MarkovSpectrum;
import org.adaptiverestoration.spectrum.SeparableMarkovSpectrum;
import org.adaptiverestoration.spectrum.SpectrumModel;
import org.adaptiverestoration.testing.Dft;
import org.adaptiverestoration.testing.Scenes;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The stationary filters against exact solutions and simulations. */
class LinearFiltersTest {
  private static final OptionalDouble FITTED = OptionalDouble.empty();

  private static FastWiener fastWiener(DeblurSettings settings) {
    return new FastWiener(settings, Form.REFINED, FITTED, 0, false);
  }

  /** The matrix solution knows only the measured pixels, as the margin solver claims to. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theFastWienerFilterIsTheMatrixSolution(boolean holes) {
    Shape frame = new Shape(11, 10);
    Volume data = Examples.cropped(frame, Examples.SKEWED, Examples.NOISE).data();
    if (holes) {
      data.paste(Volume.constant(new Shape(2, 2), Double.NaN), 4, 5, 0);
    }
    DeblurSettings settings = DeblurSettings.of(Examples.SKEWED).withNoise(Examples.NOISE);
    ImageModel model = ImageModel.of(Sample.of(data), settings);
    GridModel grid = PaddedFrame.of(data, model).grid();
    Volume correlation = new Volume(grid.shape());
    correlation.set(0, 0, 0, Examples.NOISE * Examples.NOISE);
    grid.fft()
        .filter(correlation.values(), grid.frequencies().map(grid::signal), correlation.values());
    Shape wide = new Shape(13, 12);
    RealMatrix covariance = MatrixUtils.createRealMatrix(wide.voxels(), wide.voxels());
    for (int i = 0; i < wide.voxels(); i++) {
      for (int j = 0; j < wide.voxels(); j++) {
        covariance.setEntry(
            i, j, correlation.get(Math.abs(i % 13 - j % 13), Math.abs(i / 13 - j / 13), 0));
      }
    }
    RealMatrix blur =
        Examples.matrix(
            wide,
            point ->
                Scenes.convolvedValid(point, Examples.SKEWED.kernel())
                    .combine(data, (value, g) -> Double.isNaN(g) ? 0 : value));
    double mean = Statistics.of(data).mean();
    RealVector exact =
        Examples.wiener(
            covariance, blur, Examples.vector(data.map(g -> Double.isNaN(g) ? 0 : g - mean)));
    Volume expected = Examples.image(exact.mapAdd(mean), wide).crop(new Box(1, 1, 0, frame));

    Volume result = fastWiener(settings).restore(data).volume();

    assertThat(Math.sqrt(Score.of(result, expected, 1).meanSquaredError()))
        .isLessThan(0.05 * Examples.NOISE);
  }

  @ParameterizedTest
  @CsvSource({"REFINED, 0.5", "REFINED, 8", "PUBLISHED, 3"})
  void thePredictedErrorIsThatOfASimulatedMarkovScene(Form form, double noise) {
    double rho = 0.85;
    Fft fft = Fft.of(new Shape(256, 256));
    Frequencies frequencies = new Frequencies(fft);
    SpectrumModel spectrum =
        form == Form.REFINED
            ? new MarkovSpectrum(100, rho, 1.5, 1)
            : new SeparableMarkovSpectrum(400, rho);
    Volume scene = Scenes.noisy(new Volume(fft.shape()), 1, 5);
    fft.filter(
        scene.values(),
        frequencies.map(bin -> Math.sqrt(spectrum.power(frequencies, bin))),
        scene.values());
    Psf psf = PsfGenerator.pillbox(2);
    Volume data = Scenes.noisy(Scenes.convolved(scene, psf.kernel(), Boundary.PERIODIC), noise, 6);
    DeblurSettings settings =
        DeblurSettings.of(psf).withNoise(noise).withBoundary(Boundary.PERIODIC);

    Restoration restored = new FastWiener(settings, form, FITTED, 0, false).restore(data);

    assertThat(restored.findings().value("correlation")).isCloseTo(rho, within(0.03));
    assertThat(restored.findings().value("predicted_error_variance"))
        .isCloseTo(Math.pow(Scenes.rmse(restored.volume(), scene), 2), withinPercentage(8));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 5, 15})
  void thePseudoinverseRecoversAnObjectOnBlack(int motion) {
    Psf psf = motion == 0 ? Examples.SKEWED : PsfGenerator.motion(motion, 0);
    Volume scene = new Volume(new Shape(60, 36));
    scene.paste(Scenes.balls(new Shape(40, 26), 2), 10, 5, 0);
    var method =
        new InverseFilter(
            DeblurSettings.of(psf).withStrength(0),
            InverseFilter.Truncation.BY_RANK,
            FITTED,
            InverseFilter.Background.DARK,
            Extrapolation.OPTIMAL);

    Volume result = method.restore(Scenes.convolved(scene, psf.kernel(), Boundary.ZERO)).volume();

    assertThat(Scenes.rmse(result, scene)).isLessThan(1e-5 * Statistics.of(scene).max());
  }

  @Test
  void theTruncatedInverseDividesAboveItsThreshold() {
    Shape shape = new Shape(15, 14);
    Volume data = Examples.observed(shape);
    Complex[] g = Dft.of(data);
    Complex[] h = Dft.transfer(Examples.SKEWED.kernel(), shape);
    var method =
        new InverseFilter(
            Examples.periodic(),
            InverseFilter.Truncation.BY_SIGNAL,
            OptionalDouble.of(0.37),
            InverseFilter.Background.UNKNOWN,
            Extrapolation.OPTIMAL);

    assertThat(
            Scenes.maxDifference(
                method.restore(data).volume(),
                Dft.inverse(
                    shape, bin -> h[bin].abs() >= 0.37 ? g[bin].divide(h[bin]) : Complex.ZERO)))
        .isLessThan(1e-3);
  }

  @Test
  void predictorsHoldTheEdgeOrItsSlope() {
    Volume ramp = Volume.generate(new Shape(10, 1), (x, y, z) -> 3 * x);
    Shape grid = new Shape(26, 1);

    assertThat(Bridges.level(ramp, grid).values()).containsSequence(24, 27, 27, 27).endsWith(0, 0);
    assertThat(Bridges.sloping(ramp, grid).values())
        .containsSequence(24, 27, 30, 33)
        .endsWith(-6, -3);
  }

  @Test
  void theTruthsSpectrumBeatsAMarkovModelOnStripes() {
    Volume scene =
        Volume.generate(new Shape(96, 96), (x, y, z) -> 100 + 50 * Math.sin(0.9 * x + 0.3 * y));
    Psf psf = PsfGenerator.gaussian(1.5, 1.5, 0);
    Volume data = Scenes.noisy(Scenes.convolved(scene, psf.kernel(), Boundary.MIRROR), 4, 1);
    ToDoubleFunction<Volume> error =
        reference ->
            Scenes.rmse(
                scene,
                new SpectralFilter(
                        DeblurSettings.of(psf),
                        SpectralFilter.Criterion.WIENER,
                        Form.REFINED,
                        reference)
                    .restore(data)
                    .volume());

    assertThat(error.applyAsDouble(scene.map(value -> value / 100)))
        .isLessThan(0.7 * error.applyAsDouble(null));
  }

  @Test
  void positivityClipsAndNothingElse() {
    Volume data = Examples.observed(new Shape(30, 20)).map(value -> value - 80);
    Volume free = fastWiener(Examples.periodic()).restore(data).volume();

    assertThat(Statistics.of(free).min()).isNegative();
    assertThat(
            new FastWiener(Examples.periodic(), Form.REFINED, FITTED, 0, true)
                .restore(data)
                .volume()
                .values())
        .isEqualTo(free.map(value -> Math.max(0, value)).values());
  }

  @Test
  void theEyeModelFiltersTheLogarithm() {
    Volume data = Examples.observed(new Shape(30, 20));
    Statistics values = Statistics.of(data);
    double origin = values.min() - values.range() / 2;
    DeblurSettings settings = DeblurSettings.of(Examples.SKEWED);
    Volume expected =
        fastWiener(settings)
            .restore(data.map(value -> Math.log(value - origin)))
            .volume()
            .map(value -> origin + Math.exp(value));

    assertThat(
            Scenes.rmse(
                new EyeModel(settings, LinearFiltersTest::fastWiener, false).restore(data).volume(),
                expected))
        .isLessThan(0.05);
  }
}
