package org.adaptiverestoration.deblur;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.ToDoubleFunction;
import org.adaptiverestoration.deblur.solve.ImageModel;
import org.adaptiverestoration.deblur.solve.PaddedFrame;
import org.adaptiverestoration.image.Boundary;
import org.adaptiverestoration.image.Curve;
import org.adaptiverestoration.image.Form;
import org.adaptiverestoration.image.Restoration;
import org.adaptiverestoration.image.RestorationMethod;
import org.adaptiverestoration.image.Sample;
import org.adaptiverestoration.image.Shape;
import org.adaptiverestoration.image.Statistics;
import org.adaptiverestoration.image.Volume;
import org.adaptiverestoration.psf.Psf;
import org.adaptiverestoration.psf.PsfGenerator;
import org.adaptiverestoration.testing.Dft;
import org.adaptiverestoration.testing.Scenes;
import org.adaptiverestoration.testing.Specimens;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The successive approximation, and the constraints that it shares with the NVF method. */
class LandweberTest {
  private static final Shape SHAPE = new Shape(16, 12);
  private static final Volume DATA = Examples.observed(SHAPE);
  private static final OptionalDouble FITTED = OptionalDouble.empty();
  private static final Psf BLUR = PsfGenerator.gaussian(1.5, 1.5, 0);

  private static Landweber fixed(int count, double relaxation, double tikhonov, Constraints known) {
    return new Landweber(
        Examples.periodic(),
        OptionalInt.of(count),
        OptionalDouble.of(relaxation),
        OptionalDouble.of(tikhonov),
        known);
  }

  private static RestorationMethod method(String name, Constraints known) {
    DeblurSettings settings = DeblurSettings.of(BLUR);
    return "nvf".equals(name)
        ? new Nvf(settings, Form.REFINED, OptionalInt.empty(), known)
        : new Landweber(settings, OptionalInt.empty(), FITTED, FITTED, known);
  }

  /** Eqs. 3 to 10 on the image less its mean; without a range the method takes a closed form. */
  @ParameterizedTest
  @CsvSource({"-Infinity, Infinity", "70, 150"})
  void theIterationIsTheFormula(double low, double high) {
    Volume laplacian = new Volume(new Shape(3, 3), new float[] {0, -1, 0, -1, 4, -1, 0, -1, 0});
    RealMatrix h =
        Examples.matrix(
            SHAPE, point -> Scenes.convolved(point, Examples.SKEWED.kernel(), Boundary.PERIODIC));
    RealMatrix c =
        Examples.matrix(SHAPE, point -> Scenes.convolved(point, laplacian, Boundary.PERIODIC));
    double mean = Statistics.of(DATA).mean();
    RealVector g = Examples.vector(DATA).mapSubtract(mean);
    RealVector f = new ArrayRealVector(g.getDimension());
    for (int k = 0; k < 7; k++) {
      RealVector step =
          h.preMultiply(g.subtract(h.operate(f)))
              .subtract(c.preMultiply(c.operate(f)).mapMultiply(0.01));
      f = f.add(step.mapMultiply(1.3));
      f =
          f.mapSubtract(Arrays.stream(f.toArray()).average().orElseThrow())
              .map(value -> Math.max(low - mean, Math.min(high - mean, value)));
    }

    Volume result =
        fixed(7, 1.3, 0.01, Constraints.NONE.withRange(low, high)).restore(DATA).volume();

    assertThat(Scenes.maxDifference(result, Examples.image(f.mapAdd(mean), SHAPE)))
        .isLessThan(1e-2);
  }

  /**
   * The Laplacian's largest gain is 8, where this blur's is 0.2: the bound is 2 / (0.04 + 64 a).
   */
  @Test
  void aRelaxationBeyondTheBoundIsRefused() {
    assertThat(
            fixed(1, 0.1, 0.1, Constraints.NONE).restore(DATA).findings().value("relaxation_bound"))
        .isCloseTo(2 / 6.44, withinPercentage(1));
    assertThatThrownBy(() -> fixed(1, 2.1, 0, Constraints.NONE).restore(DATA))
        .hasMessageContainingAll("diverge", "at most 2");
  }

  @Test
  void itStopsByItselfAndItsResidualFalls() {
    Specimens.Exposure exposure = Examples.cropped(new Shape(64, 64), BLUR, 2);

    Restoration restored = method("landweber", Constraints.NONE).restore(exposure.data());

    Curve curve =
        restored.findings().curves().stream()
            .filter(one -> "convergence".equals(one.name()))
            .findFirst()
            .orElseThrow();
    double[] residuals = curve.series().get(0).values();
    assertThat(residuals).hasSize((int) restored.findings().value("iterations"));
    assertThat(Arrays.stream(residuals).map(value -> -value).toArray()).isSorted();
    assertThat(exposure.relativeError(restored.volume()))
        .isLessThan(0.75 * exposure.relativeError(exposure.data()));
  }

  @ParameterizedTest
  @ValueSource(strings = {"landweber", "nvf"})
  void rangeAndExtentHoldExactly(String name) {
    Volume mask =
        Volume.generate(new Shape(48, 40), (x, y, z) -> Math.hypot(x - 24, y - 20) < 12 ? 1 : 0);
    Volume scene = mask.map(inside -> 200 * inside);
    Volume data = Scenes.noisy(Scenes.convolved(scene, BLUR.kernel(), Boundary.ZERO), 3, 1);

    Volume result =
        method(name, Constraints.NONE.withRange(0, 200).withExtent(mask)).restore(data).volume();

    assertThat(Statistics.of(result).min()).isZero();
    assertThat(Statistics.of(result).max()).isEqualTo(200);
    assertThat(result.combine(mask, (value, inside) -> value * (1 - inside)).values())
        .containsOnly(0);
    assertThat(Scenes.rmse(result, scene))
        .isLessThan(Scenes.rmse(method(name, Constraints.NONE).restore(data).volume(), scene));
  }

  @ParameterizedTest
  @ValueSource(strings = {"landweber", "nvf"})
  void moduleAndPhaseComeFromTheReference(String name) {
    Specimens.Exposure exposure = Examples.cropped(new Shape(24, 20), BLUR, 2);
    Complex[] truth = Dft.of(exposure.truth());

    Complex[] module =
        Dft.of(
            method(name, Constraints.NONE.withModule(exposure.truth()))
                .restore(exposure.data())
                .volume());
    Complex[] phase =
        Dft.of(
            method(name, Constraints.NONE.withPhase(exposure.truth()))
                .restore(exposure.data())
                .volume());

    for (int bin = 1; bin < truth.length; bin++) {
      assertThat(module[bin].abs()).isCloseTo(truth[bin].abs(), within(0.05));
      assertThat(
              phase[bin].subtract(truth[bin].multiply(phase[bin].abs() / truth[bin].abs())).abs())
          .isLessThan(0.05);
    }
    assertThatThrownBy(
            () -> method(name, Constraints.NONE.withPhase(DATA)).restore(exposure.data()))
        .hasMessageContainingAll("phase_image", "16x12", "24x20");
  }

  @Test
  void theLocalRangeCalmsFlatAreasAndLeavesEdges() {
    Volume step = Volume.generate(SHAPE, (x, y, z) -> x < 8 ? 0 : 1000);
    ImageModel model = ImageModel.of(Sample.of(step), Examples.periodic().withNoise(1));
    float[] scene = step.values().clone();
    scene[SHAPE.index(3, 5, 0)] = 9;

    new Projection(Constraints.NONE.withLocalRange(2), model)
        .apply(scene, PaddedFrame.of(step, model));

    // The bump's local mean is 1, and it may be 2 from that.
    step.set(3, 5, 0, 3);
    assertThat(Scenes.maxDifference(new Volume(SHAPE, scene), step)).isLessThan(1e-3);
  }

  @Test
  void theSpectrumConstraintRaisesWhatTheBlurSuppressed() {
    Volume data = Examples.cropped(new Shape(64, 64), BLUR, 1).data();
    int suppressed = data.shape().index(14, 14, 0);

    Restoration raised = method("nvf", Constraints.NONE.withSpectrum()).restore(data);

    ToDoubleFunction<Volume> power =
        image ->
            Arrays.stream(Dft.of(image), suppressed, suppressed + 10).mapToDouble(Dft::power).sum();
    assertThat(raised.findings().curves()).extracting(Curve::name).contains("spectrum-constraint");
    assertThat(power.applyAsDouble(raised.volume()))
        .isGreaterThan(
            1.5 * power.applyAsDouble(method("nvf", Constraints.NONE).restore(data).volume()));
  }
}
