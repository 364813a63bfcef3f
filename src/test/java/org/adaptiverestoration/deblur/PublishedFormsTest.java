package org.adaptiverestoration.deblur;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import org.adaptiverestoration.deblur.solve.GridModel;
import org.adaptiverestoration.deblur.solve.ImageModel;
import org.adaptiverestoration.denoise.MixedNoiseSmoother;
import org.adaptiverestoration.image.Borders;
import org.adaptiverestoration.image.Boundary;
import org.adaptiverestoration.image.Box;
import org.adaptiverestoration.image.Form;
import org.adaptiverestoration.image.RestorationMethod;
import org.adaptiverestoration.image.Sample;
import org.adaptiverestoration.image.Shape;
import org.adaptiverestoration.image.Statistics;
import org.adaptiverestoration.image.Volume;
import org.adaptiverestoration.noise.NoiseVisibility;
import org.adaptiverestoration.testing.Dft;
import org.adaptiverestoration.testing.Scenes;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each published form against its equations, written out on a tiny image. */
class PublishedFormsTest {
  private static final Shape SHAPE = new Shape(16, 12);
  private static final Volume DATA = Examples.observed(SHAPE);
  private static final Complex[] H = Dft.transfer(Examples.SKEWED.kernel(), SHAPE);
  private static final double VARIANCE = Examples.NOISE * Examples.NOISE;

  private static void assertSame(RestorationMethod method, Volume expected) {
    assertThat(Scenes.rmse(expected, DATA)).isGreaterThan(1);
    assertThat(Scenes.maxDifference(method.restore(DATA).volume(), expected)).isLessThan(0.02);
  }

  /** H* P / (|H|^2 P + noise), Rabie eq. 2.20. */
  private static Complex wiener(int bin, double power) {
    return H[bin].conjugate().multiply(power / (Dft.power(H[bin]) * power + VARIANCE));
  }

  @ParameterizedTest
  @EnumSource(SpectralFilter.Criterion.class)
  void wienerAndEqualisationUseThePeriodogram(SpectralFilter.Criterion criterion) {
    Complex[] g = Dft.of(DATA);
    Volume expected =
        Dft.inverse(
            SHAPE,
            bin -> {
              double power = Dft.power(g[bin]) / SHAPE.count();
              Complex filter =
                  criterion == SpectralFilter.Criterion.WIENER
                      ? wiener(bin, power)
                      : new Complex(Math.sqrt(power / (Dft.power(H[bin]) * power + VARIANCE)));
              return bin == 0 ? g[0] : g[bin].multiply(filter);
            });

    assertSame(new SpectralFilter(Examples.periodic(), criterion, Form.PUBLISHED, null), expected);
  }

  /** Rabie eqs. 5.7 to 5.13: {@code area} centred, padded with its mean, windowed and filtered. */
  private static Volume section(Box area, BiFunction<Integer, Double, Complex> filter) {
    Volume window =
        Volume.generate(
            SHAPE,
            (x, y, z) ->
                (0.54 - 0.46 * Math.cos(2 * Math.PI * x / 15))
                    * (0.54 - 0.46 * Math.cos(2 * Math.PI * y / 11)));
    double energy = Math.pow(Examples.vector(window).getNorm(), 2);
    double mean = Statistics.of(DATA.crop(area)).mean();
    Box middle = Box.centred(area.shape(), SHAPE);
    Volume padded = new Volume(SHAPE);
    padded.paste(DATA.crop(area).map(value -> value - mean), middle.start(0), middle.start(1), 0);
    Complex[] g = Dft.of(padded.combine(window, (value, weight) -> value * weight));
    return Dft.inverse(
            SHAPE,
            bin -> bin == 0 ? g[0] : g[bin].multiply(filter.apply(bin, Dft.power(g[bin]) / energy)))
        .combine(window, (value, weight) -> mean + value / weight)
        .crop(middle);
  }

  @Test
  void eachSectionHasItsOwnWienerFilter() {
    Volume expected = new Volume(SHAPE);
    for (int y = 0; y < SHAPE.height(); y += 4) {
      for (int x = 0; x < SHAPE.width(); x += 4) {
        expected.paste(
            section(new Box(x, y, 0, new Shape(4, 4)), PublishedFormsTest::wiener), x, y, 0);
      }
    }

    assertSame(
        new Sectioned(Examples.periodic(), Form.PUBLISHED, OptionalInt.of(4), Optional.empty()),
        expected);
  }

  /** With no limit to the tolerance, the one region is the frame. */
  @Test
  void aNeighborhoodLosesItsNoiseAndIsDividedByTheBlur() {
    Volume expected =
        section(
            Box.of(SHAPE),
            (bin, power) ->
                H[bin].reciprocal().multiply(Math.max(0, 1 - Math.sqrt(VARIANCE / power))));

    Volume result =
        new AdaptiveNeighborhood(
                Examples.periodic(), Form.PUBLISHED, OptionalDouble.of(1e6), OptionalInt.empty())
            .restore(DATA)
            .volume();

    assertThat(Scenes.rmse(result, expected)).isLessThan(1e-3 * Scenes.rmse(DATA, expected));
  }

  /** The transform of the correlation rho^|x| rho^|y| on the ring, Davarian eq. 6-44. */
  @ParameterizedTest
  @ValueSource(doubles = {0, 0.5, 1})
  void theMarkovFilterAndItsMeanWithTheInverse(double share) {
    double rho = 0.8;
    ImageModel model = ImageModel.of(Sample.of(DATA), Examples.periodic());
    GridModel fitted =
        model.withScene(model.fit().separableMarkov(OptionalDouble.of(rho))).on(SHAPE);
    double variance = VARIANCE * fitted.frequencies().mean(fitted::signal);
    Complex[] scene =
        Dft.of(
            Volume.generate(
                SHAPE,
                (x, y, z) -> variance * Math.pow(rho, Math.min(x, 16 - x) + Math.min(y, 12 - y))));
    Complex[] g = Dft.of(DATA);
    Volume expected =
        Dft.inverse(
            SHAPE,
            bin -> {
              double magnitude =
                  Math.pow(wiener(bin, scene[bin].getReal()).abs(), 1 - share)
                      / Math.pow(H[bin].abs(), share);
              return bin == 0
                  ? g[0]
                  : g[bin].multiply(H[bin].conjugate()).multiply(magnitude / H[bin].abs());
            });

    assertSame(
        new FastWiener(Examples.periodic(), Form.PUBLISHED, OptionalDouble.of(rho), share, false),
        expected);
  }

  /** Voloshynovskiy eqs. 28 and 29. The binary map and the smoother have their own tests. */
  @Test
  void theNvfIterationCorrectsEdgesAndSmoothsTheRest() {
    ImageModel model = ImageModel.of(Sample.of(DATA), Examples.periodic());
    RealMatrix blur =
        Examples.matrix(
            SHAPE, point -> Scenes.convolved(point, Examples.SKEWED.kernel(), Boundary.PERIODIC));
    UnaryOperator<Volume> back =
        image -> Examples.image(blur.preMultiply(Examples.vector(image)), SHAPE);
    Statistics range = Statistics.of(DATA);
    Volume scene = back.apply(DATA);
    for (int k = 0; k < 2; k++) {
      Volume flat = NoiseVisibility.binary(scene, range.range());
      Volume residual =
          DATA.combine(
              Scenes.convolved(scene, Examples.SKEWED.kernel(), Boundary.PERIODIC),
              (g, hf) -> g - hf);
      scene =
          MixedNoiseSmoother.smooth(scene, flat)
              .combine(back.apply(residual.combine(flat, (r, nvf) -> (1 - nvf) * r)), Double::sum)
              .map(value -> Math.max(range.min(), Math.min(range.max(), value)));
    }

    Volume result =
        new PrintedNvf(DATA, model, new Projection(Constraints.NONE, model)).iterate(2).volume();

    assertThat(Scenes.maxDifference(result, scene)).isLessThan(0.02);
  }

  /**
   * Neyt eqs. 6 to 8 and 19. Without noise every coefficient is worth keeping, and the blocks add
   * up to the filter for 30 dB; in overwhelming noise only the lowest ones are left.
   */
  @ParameterizedTest
  @ValueSource(doubles = {1e-3, 1e5})
  void theDirectionalFilterKeepsWhatStandsAboveTheNoise(double noise) {
    Complex[] g = Dft.of(DATA);
    Volume sharp =
        Dft.inverse(
            SHAPE,
            bin ->
                bin == 0
                    ? g[0]
                    : g[bin].multiply(H[bin].conjugate()).divide(Dft.power(H[bin]) + 1e-3));
    OptionalInt usual = OptionalInt.empty();

    Volume result =
        new Directional(
                Examples.periodic().withNoise(noise), Form.PUBLISHED, usual, usual, usual, false)
            .restore(DATA)
            .volume();

    assertThat(Scenes.maxDifference(result, noise < 1 ? sharp : lowestCoefficients(sharp)))
        .isLessThan(0.05);
  }

  private static Volume lowestCoefficients(Volume image) {
    double[] binomial = {1, 7, 21, 35, 35, 21, 7, 1};
    Shape block = new Shape(8, 8);
    Volume window = Volume.generate(block, (x, y, z) -> Math.sqrt(binomial[x] * binomial[y]) / 128);
    Volume sum = new Volume(SHAPE);
    for (int top = 0; top < SHAPE.height(); top += 2) {
      for (int left = 0; left < SHAPE.width(); left += 2) {
        Volume part = Borders.extend(image, new Box(left, top, 0, block), Boundary.PERIODIC);
        double mean =
            Statistics.of(part.combine(window, (v, w) -> v * w)).mean()
                / Statistics.of(window).mean();
        Complex[] z = Dft.of(part.combine(window, (v, w) -> (v - mean) * w));
        Volume kept =
            Dft.inverse(
                block,
                bin -> (bin % 8 + 1) % 8 < 3 && (bin / 8 + 1) % 8 < 3 ? z[bin] : Complex.ZERO);
        for (int i = 0; i < 64; i++) {
          double weight = window.values()[i];
          sum.values()[SHAPE.index((left + i % 8) % 16, (top + i / 8) % 12, 0)] +=
              (float) (4 * weight * (kept.values()[i] + mean * weight));
        }
      }
    }
    return sum;
  }
}
