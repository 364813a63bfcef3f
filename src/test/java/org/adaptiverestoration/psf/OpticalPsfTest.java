package org.adaptiverestoration.psf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.adaptiverestoration.image.Shape;
import org.adaptiverestoration.image.Statistics;
import org.adaptiverestoration.image.VoxelSize;
import org.adaptiverestoration.testing.Scenes;
import org.adaptiverestoration.testing.TruePsf;
import org.apache.commons.math3.special.BesselJ;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OpticalPsfTest {
  private static final Shape PLANE = new Shape(512, 512);
  private static final Shape STACK = new Shape(64, 64, 20);
  private static final Optics OIL = Optics.widefield(1.4, 525, 1.515);
  private static final Optics SCALAR = OIL.withModel(PsfModel.SCALAR);
  private static final VoxelSize FINE = new VoxelSize(0.01, 0.01, 0.02);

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
    Psf psf =
        OpticalPsf.forImage(
            Optics.widefield(na, wavelength, index).withModel(PsfModel.SCALAR), voxel, PLANE);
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
  void theAiryFormulaIsBesselsFunction() {
    double[] found = profile(PsfGenerator.airy(12), 0);
    for (int x = 0; x < 30; x++) {
      assertThat(found[x]).isCloseTo(airy(3.8317 * x / 12), within(0.005));
    }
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
    double[] found = profile(OpticalPsf.forImage(SCALAR, new VoxelSize(pixel, pixel, 1), PLANE), 0);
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
    double[] closed = profile(OpticalPsf.forImage(SCALAR.confocal(488, 0), voxel, PLANE), 0);
    double[] open = profile(OpticalPsf.forImage(SCALAR.confocal(488, 20), voxel, PLANE), 0);
    for (int x = 0; x < 30; x++) {
      double v = 2 * Math.PI * 1.4 * 0.01 * x;
      assertThat(closed[x]).isCloseTo(airy(v / 0.488) * airy(v / 0.525), within(0.01));
      assertThat(open[x]).isCloseTo(airy(v / 0.488), within(0.01));
    }
  }

  @Test
  void onlyAConfocalRejectsOutOfFocusLight() {
    VoxelSize voxel = new VoxelSize(0.08, 0.08, 0.3);
    assertThat(lightOfPlane(OpticalPsf.forImage(OIL, voxel, STACK), 3)).isGreaterThan(0.9);
    assertThat(lightOfPlane(OpticalPsf.forImage(OIL.confocal(488, 1), voxel, STACK), 3))
        .isLessThan(0.1);
  }

  private static double lightOfPlane(Psf psf, int defocus) {
    return Statistics.of(psf.kernel().plane(psf.radius(2) + defocus)).mean()
        / Statistics.of(psf.kernel().plane(psf.radius(2))).mean();
  }

  @ParameterizedTest
  @CsvSource({"1.4,1.515,1.515,0", "1.45,1.512,1.335,0", "1.4,1.515,1.335,4", "0.8,1,1.45,10"})
  void matchesABruteForceSumOfPlaneWaves(double na, double immersion, double sample, double depth) {
    Shape shape = new Shape(31, 31, 15);
    Psf expected = new TruePsf(na, 0.52, immersion, sample, depth).sampled(shape, 0.09, 0.25);
    Optics optics = Optics.widefield(na, 520, immersion).withSample(sample, depth);
    Psf found = OpticalPsf.ofShape(optics, new VoxelSize(0.09, 0.09, 0.25), shape);
    assertThat(Scenes.maxDifference(found.kernel(), expected.kernel()))
        .isLessThan(0.01 * Statistics.of(expected.kernel()).max());
  }

  @Test
  void aWidefieldPsfReachesEverySliceAndHoldsTheSameLightInEach() {
    Psf psf = OpticalPsf.forImage(OIL, new VoxelSize(0.09, 0.09, 0.25), new Shape(512, 512, 16));
    assertThat(psf.shape().depth()).isEqualTo(31);
    assertThat(lightOfPlane(psf, 15)).isCloseTo(1, within(0.02));
    assertThat(psf.brightnessFactor()).isCloseTo(31, withinPercentage(2));
  }

  @Test
  void sphericalAberrationDimsTheFocusByMarechalsFormula() {
    // Across the small pupil of a weak lens the light is even, as the formula assumes.
    Optics weak = Optics.widefield(0.4, 500, 1.333);
    assertThat(peak(weak.withSphericalAberration(0.4)) / peak(weak))
        .isCloseTo(Math.exp(-0.4 * 0.4), within(0.01));
  }

  private static double peak(Optics optics) {
    return new RadialProfiles(optics, 0, 0, 0).at(0)[0];
  }

  @Test
  void positiveAberrationSkewsThePsfAsAWaterySampleDoes() {
    Optics optics = Optics.widefield(1.2, 525, 1.515).withSample(1.4, 0);
    Psf deep = OpticalPsf.forImage(optics.withDepth(8), new VoxelSize(0.1, 0.1, 0.3), STACK);
    OpticalSource source = deep.source().orElseThrow();
    // That depth has 0.364 radians RMS beyond piston and defocus.
    Psf positive = source.psf(optics.withSphericalAberration(0.364), deep.shape());
    Psf negative = source.psf(optics.withSphericalAberration(-0.364), deep.shape());
    assertThat(Scenes.maxDifference(positive.kernel(), deep.kernel()))
        .isLessThan(Scenes.maxDifference(negative.kernel(), deep.kernel()) / 3);
  }

  /** The full width at half maximum, in micrometres. */
  private static double width(Optics optics, int axis) {
    Shape line = axis == 0 ? new Shape(201, 1) : new Shape(1, 1, 301);
    double[] profile = profile(OpticalPsf.ofShape(optics, FINE, line), axis);
    int i = 0;
    while (profile[i + 1] > 0.5) {
      i++;
    }
    return 2 * FINE.along(axis) * (i + (profile[i] - 0.5) / (profile[i] - profile[i + 1]));
  }

  private static double axialBand(double na, double index) {
    return index - Math.sqrt(index * index - na * na);
  }

  /** Zipfel, Williams and Webb 2003 give the radii at 1/e of the squared intensity. */
  @ParameterizedTest
  @CsvSource({"0.6,1.333", "0.8,1.333", "1.0,1.333"})
  void twoPhotonWidthsFollowZipfel(double na, double index) {
    Optics optics = Optics.widefield(na, 520, index).twoPhoton(900);
    double toWidth = 2 * Math.sqrt(Math.log(2)) * 0.9 / Math.sqrt(2);
    double lateral = na <= 0.7 ? 0.320 / na : 0.325 / Math.pow(na, 0.91);
    assertThat(width(optics, 0)).isCloseTo(toWidth * lateral, withinPercentage(5));
    if (na > 0.7) {
      assertThat(width(optics, 2))
          .isCloseTo(toWidth * 0.532 / axialBand(na, index), withinPercentage(3));
    }
  }

  /** Wilhelm et al., Confocal Laser Scanning Microscopy, for a pinhole below 0.25 Airy units. */
  @Test
  void smallPinholesOfADiskGiveAConfocalsWidths() {
    Optics lens = Optics.widefield(0.8, 520, 1.333).withModel(PsfModel.SCALAR);
    double mean = Math.sqrt(2) * 0.488 * 0.52 / Math.hypot(0.488, 0.52);
    for (Optics optics : List.of(lens.confocal(488, 0.2), lens.spinningDisk(488, 0.2, 5))) {
      assertThat(width(optics, 0)).isCloseTo(0.37 * mean / 0.8, withinPercentage(3));
      assertThat(width(optics, 2))
          .isCloseTo(0.64 * mean / axialBand(0.8, 1.333), withinPercentage(3));
    }
  }

  @Test
  void farFromFocusADiskPassesTheShareOfItsAreaThatIsOpen() {
    // Of the excitation, a pinhole of one Airy unit passes about 0.7 to the average point in focus.
    double open = Math.PI * Math.pow(0.61 * 0.525 / 1.4, 2) / (Math.sqrt(3) / 2 * 2.5 * 2.5);
    VoxelSize voxel = new VoxelSize(0.15, 0.15, 1);
    Shape shape = new Shape(181, 181, 11);
    double haze = lightOfPlane(OpticalPsf.ofShape(OIL.spinningDisk(488, 1, 2.5), voxel, shape), 5);
    double alone = lightOfPlane(OpticalPsf.ofShape(OIL.confocal(488, 1), voxel, shape), 5);
    assertThat(haze).isBetween(open, open / 0.4);
    assertThat(alone).isLessThan(haze / 10);
  }

  /** Two nearly Gaussian profiles multiply, so their inverse squared widths add. */
  @Test
  void aLightSheetNarrowsOnlyTheAxialWidth() {
    Optics lens = Optics.widefield(0.8, 520, 1.333).withModel(PsfModel.SCALAR);
    double detection = 0.886 * 0.52 / axialBand(0.8, 1.333);
    assertThat(width(lens.lightSheet(2), 0)).isCloseTo(0.514 * 0.52 / 0.8, withinPercentage(1));
    assertThat(width(lens.lightSheet(2), 2))
        .isCloseTo(1 / Math.hypot(1 / detection, 1 / 2.0), withinPercentage(3));
  }

  @Test
  void aVoxelThatNoSuchMicroscopeHasIsRefused() {
    for (double pixel : new double[] {1e-5, 65}) {
      assertThatThrownBy(() -> OpticalPsf.forImage(OIL, new VoxelSize(pixel, pixel, 1), PLANE))
          .hasMessageContaining("pixel_size");
    }
    assertThatThrownBy(() -> OpticalPsf.forImage(OIL, new VoxelSize(0.1, 0.1, 200), STACK))
        .hasMessageContaining("z_step");
  }

  @Test
  void impossibleOpticsAreRefused() {
    assertThatThrownBy(() -> Optics.widefield(1.4, 525, 1.333))
        .hasMessageContaining("above immersion_index");
    assertThatThrownBy(() -> Optics.widefield(1.4, 0.525, 1.515)).hasMessageContaining(" nm");
  }
}
