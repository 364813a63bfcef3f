package org.adaptiverestoration.psf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.adaptiverestoration.image.Shape;
import org.adaptiverestoration.image.Statistics;
import org.adaptiverestoration.image.VoxelSize;
import org.adaptiverestoration.testing.Scenes;
import org.apache.commons.math3.special.BesselJ;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OpticalPsfTest {
  private static final Shape PLANE = new Shape(512, 512);
  private static final Shape STACK = new Shape(64, 64, 200);
  private static final Optics OIL = Optics.widefield(1.4, 525, 1.515);

  /** The values from the origin outwards, relative to it. */
  private static double[] profile(Psf psf, int axis) {
    float[] values = psf.kernel().values();
    int middle = values.length / 2;
    return IntStream.rangeClosed(0, psf.radius(axis))
        .mapToDouble(i -> values[middle + i * psf.shape().stride(axis)] / values[middle])
        .toArray();
  }

  private static double firstMinimum(double[] profile) {
    int i = 1;
    while (profile[i + 1] < profile[i]) {
      i++;
    }
    double bend = profile[i - 1] - 2 * profile[i] + profile[i + 1];
    return i + (profile[i - 1] - profile[i + 1]) / (2 * bend);
  }

  private static double airy(double v) {
    return v == 0 ? 1 : Math.pow(2 * BesselJ.value(1, v) / v, 2);
  }

  @ParameterizedTest
  @CsvSource({"1.4,1.515,525", "0.3,1,461", "1.2,1.333,680"})
  void firstLateralZeroIsAtTheAiryRadius(double na, double index, double wavelength) {
    double radius = 0.61e-3 * wavelength / na;
    VoxelSize voxel = new VoxelSize(radius / 20.3, radius / 14.7, Double.NaN);
    Psf psf = OpticalPsf.forImage(Optics.widefield(na, wavelength, index), voxel, PLANE);
    assertThat(psf.isVolumetric()).isFalse();
    assertThat(firstMinimum(profile(psf, 0))).isCloseTo(20.3, withinPercentage(1));
    assertThat(firstMinimum(profile(psf, 1))).isCloseTo(14.7, withinPercentage(1));
  }

  @ParameterizedTest
  @CsvSource({"0.2,1", "0.3,1.515"})
  void firstAxialZeroFollowsTheSmallApertureFormula(double na, double index) {
    double zero = 2 * index * 0.5 / (na * na);
    VoxelSize voxel = new VoxelSize(0.05, 0.05, zero / 20);
    Psf psf = OpticalPsf.forImage(Optics.widefield(na, 500, index), voxel, new Shape(4, 4, 40));
    assertThat(firstMinimum(profile(psf, 2))).isCloseTo(20, withinPercentage(2));
  }

  @Test
  void eachPixelHoldsTheLightOnItsArea() {
    double pixel = 0.2;
    double[] light = new double[3];
    int n = 40;
    for (int i = 0; i < 3 * n * n; i++) {
      double r = Math.hypot((i / n + 0.5) / n - 0.5, (i % n + 0.5) / n - 0.5) * pixel;
      light[i / n / n] += airy(2 * Math.PI * 1.4 / 0.525 * r);
    }
    double[] found = profile(OpticalPsf.forImage(OIL, new VoxelSize(pixel, pixel, 1), PLANE), 0);
    assertThat(found[1]).isCloseTo(light[1] / light[0], withinPercentage(2));
    assertThat(found[2]).isCloseTo(light[2] / light[0], withinPercentage(2));
  }

  @Test
  void matchedIndicesGiveASymmetricPsfAtAnyDepth() {
    VoxelSize voxel = new VoxelSize(0.08, 0.08, 0.2);
    Psf shallow = OpticalPsf.forImage(OIL, voxel, STACK);
    Psf deep = OpticalPsf.forImage(OIL.withSample(1.515, 30), voxel, STACK);
    assertThat(profile(deep, 2)).containsExactly(profile(shallow, 2), within(1e-3));
    int z = shallow.radius(2);
    assertThat(Scenes.maxDifference(shallow.kernel().plane(z - 3), shallow.kernel().plane(z + 3)))
        .isLessThan(1e-9);
  }

  @Test
  void aMismatchSkewsThePsfButKeepsItsPeakAtTheOrigin() {
    VoxelSize voxel = new VoxelSize(0.08, 0.08, 0.2);
    Optics optics = OIL.withSample(1.4, 15);
    Psf inward = OpticalPsf.forImage(optics, voxel, STACK);
    Psf outward = OpticalPsf.forImage(optics.withSlicesTowardCoverslip(), voxel, STACK);
    float[] values = inward.kernel().values();
    assertThat((double) values[values.length / 2]).isEqualTo(Statistics.of(values).max());
    // A ray is in focus at depth * tan(its angle in the sample) / tan(its angle in the oil), which
    // grows with the angle: the tail of the PSF lies deeper than its peak.
    double shallower = Arrays.stream(profile(outward, 2)).sum();
    assertThat(Arrays.stream(profile(inward, 2)).sum()).isGreaterThan(1.1 * shallower);
  }

  @Test
  void aClosedPinholeMultipliesBothPatternsAndAnOpenOneLeavesTheExcitation() {
    VoxelSize voxel = new VoxelSize(0.01, 0.01, 1);
    double[] closed = profile(OpticalPsf.forImage(OIL.confocal(488, 0), voxel, PLANE), 0);
    double[] open = profile(OpticalPsf.forImage(OIL.confocal(488, 20), voxel, PLANE), 0);
    for (int x = 0; x < 30; x++) {
      double v = 2 * Math.PI * 1.4 * 0.01 * x;
      assertThat(closed[x]).isCloseTo(airy(v / 0.488) * airy(v / 0.525), within(0.01));
      assertThat(open[x]).isCloseTo(airy(v / 0.488), within(0.01));
    }
  }

  @Test
  void onlyAConfocalRejectsOutOfFocusLight() {
    VoxelSize voxel = new VoxelSize(0.08, 0.08, 0.3);
    assertThat(lightThreePlanesOut(OpticalPsf.forImage(OIL, voxel, STACK))).isGreaterThan(0.9);
    assertThat(lightThreePlanesOut(OpticalPsf.forImage(OIL.confocal(488, 1), voxel, STACK)))
        .isLessThan(0.1);
  }

  private static double lightThreePlanesOut(Psf psf) {
    return Statistics.of(psf.kernel().plane(psf.radius(2) + 3)).mean()
        / Statistics.of(psf.kernel().plane(psf.radius(2))).mean();
  }

  @Test
  void impossibleOpticsAreRefused() {
    assertThatThrownBy(() -> Optics.widefield(1.4, 525, 1.333))
        .hasMessageContaining("above immersion_index");
    assertThatThrownBy(() -> Optics.widefield(1.4, 0.525, 1.515)).hasMessageContaining(" nm");
  }
}
