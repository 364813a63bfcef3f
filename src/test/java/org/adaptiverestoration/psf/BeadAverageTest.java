package org.adaptiverestoration.psf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.adaptiverestoration.image.Boundary;
import org.adaptiverestoration.image.Shape;
import org.adaptiverestoration.image.Statistics;
import org.adaptiverestoration.image.Volume;
import org.adaptiverestoration.image.VoxelSize;
import org.adaptiverestoration.quality.Degradations;
import org.adaptiverestoration.testing.BeadFields;
import org.adaptiverestoration.testing.Scenes;
import org.adaptiverestoration.testing.TruePsf;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BeadAverageTest {
  private static BeadAverage measure(Volume field) {
    return BeadAverage.of(field, OptionalInt.empty(), OptionalDouble.empty());
  }

  private static Bead.Verdict verdictNear(BeadAverage average, double x, double y) {
    return average.beads().stream()
        .filter(bead -> Math.hypot(bead.position(0) - x, bead.position(1) - y) < 3)
        .findFirst()
        .orElseThrow()
        .verdict();
  }

  @ParameterizedTest
  @CsvSource({"3.2,3.8,5,1000", "2.2,2.2,3,1000", "4.5,4.5,7,120"})
  void recoversTheWidthsWithinFivePercent(double x, double y, double z, double height) {
    double[] fwhm = {x, y, z};
    BeadAverage average =
        measure(BeadFields.of(new Shape(170, 130, 31), fwhm, BeadFields.grid(15, height, 1), 2));
    assertThat(average.count(Bead.Verdict.USED)).isGreaterThanOrEqualTo(10);
    for (int axis = 0; axis < 3; axis++) {
      assertThat(average.fwhm(axis)).isCloseTo(fwhm[axis], withinPercentage(5));
    }
  }

  @Test
  void leavesOutClumpsSaturatedBeadsNeighboursAndThoseAtTheBorder() {
    double[] fwhm = {3, 3, 5};
    List<double[]> spots = BeadFields.grid(15, 1000, 3);
    spots.addAll(
        List.of(
            new double[] {25, 145, 15, 9000},
            new double[] {65, 145, 15, 1000},
            new double[] {66.5, 146.5, 15, 1000},
            new double[] {105, 145, 15, 1000},
            new double[] {111, 145, 15, 1000},
            new double[] {168, 145, 15, 1000},
            new double[] {25, 180, 1, 1000},
            new double[] {65, 180, 15, 2500}));
    Volume field = BeadFields.of(new Shape(170, 205, 31), fwhm, spots, 4);
    field.set(105, 180, 10, 4000);
    BeadAverage average = measure(field);
    assertThat(average.beads()).hasSize(19);
    assertThat(average.count(Bead.Verdict.USED)).isEqualTo(12);
    assertThat(verdictNear(average, 25, 145)).isEqualTo(Bead.Verdict.SATURATED);
    assertThat(verdictNear(average, 66, 146)).isEqualTo(Bead.Verdict.CLUMP);
    assertThat(verdictNear(average, 65, 180)).isEqualTo(Bead.Verdict.CLUMP);
    assertThat(verdictNear(average, 105, 145)).isEqualTo(Bead.Verdict.CROWDED);
    assertThat(verdictNear(average, 168, 145)).isEqualTo(Bead.Verdict.BORDER);
    assertThat(verdictNear(average, 25, 180)).isEqualTo(Bead.Verdict.BORDER);
    assertThat(average.fwhm(0)).isCloseTo(3, withinPercentage(3));
  }

  @Test
  void aPlaneGivesACentredPsfWithoutBackground() {
    double[] fwhm = {4, 4, 1};
    List<double[]> spots = BeadFields.grid(0, 2000, 5);
    BeadAverage average = measure(BeadFields.of(new Shape(170, 130), fwhm, spots, 6));
    Psf psf = average.psf();
    assertThat(psf.isVolumetric()).isFalse();
    assertThat((double) psf.kernel().get(psf.radius(0), psf.radius(1), 0))
        .isCloseTo(4 * Math.log(2) / (Math.PI * 16), withinPercentage(4));
    for (Bead bead : average.beads()) {
      assertThat(spots)
          .anyMatch(s -> Math.hypot(s[0] - bead.position(0), s[1] - bead.position(1)) < 0.15);
    }
  }

  @Test
  void theLobesOfAnAberratedPsfAreNotBeads() {
    Optics optics = Optics.widefield(1.4, 525, 1.515).withSample(1.42, 8);
    Psf truth =
        OpticalPsf.forImage(optics, new VoxelSize(0.065, 0.065, 0.15), new Shape(40, 40, 25));
    Volume field = new Volume(new Shape(160, 160, 49));
    for (int i = 0; i < 4; i++) {
      field.paste(truth.kernel(), 80 * (i % 2), 80 * (i / 2), 0);
    }
    double peak = Statistics.of(field).max();
    BeadAverage average = measure(Scenes.noisy(field.map(v -> 100 + 3000 * v / peak), 3, 1));
    assertThat(average.beads()).hasSize(4);
    assertThat(average.count(Bead.Verdict.USED)).isEqualTo(4);
  }

  @Test
  void theWidthsOfADiffractionPatternAreItsOwnAndNotAGaussians() {
    Psf truth =
        OpticalPsf.forImage(
            Optics.widefield(0.3, 500, 1), new VoxelSize(0.15, 0.15, 2), new Shape(30, 30, 16));
    Volume field = new Volume(new Shape(120, 60, 31));
    field.paste(truth.kernel(), 0, 0, 0);
    field.paste(truth.kernel(), 60, 0, 0);
    BeadAverage average = measure(Scenes.noisy(field.map(v -> 100 + 4e6 * v), 3, 1));
    assertThat(0.15 * average.fwhm(0)).isCloseTo(0.514 * 0.5 / 0.3, withinPercentage(2));
    assertThat(2 * average.fwhm(2))
        .isCloseTo(0.886 * 0.5 / (1 - Math.sqrt(1 - 0.09)), withinPercentage(2));
  }

  /** The beads are 44 pixels apart, and the light of each spreads over 70 in the end planes. */
  @Test
  void everyPlaneKeepsTheLightOfAWidefieldBead() {
    Psf truth = TruePsf.matched(1.2, 0.52, 1.333).sampled(new Shape(91, 91, 15), 0.1, 0.25);
    Volume field = new Volume(new Shape(135, 135, 15));
    for (int i = 0; i < 4; i++) {
      Volume one = new Volume(field.shape());
      one.paste(truth.kernel(), 44 * (i % 2), 44 * (i / 2), 0);
      field = field.combine(one, Double::sum);
    }
    double peak = Statistics.of(field).max();
    Psf psf = measure(Scenes.noisy(field.map(v -> 100 + 3000 * v / peak), 3, 1)).psf();
    assertThat(psf.shape().depth()).isGreaterThanOrEqualTo(13);
    assertThat(Statistics.of(psf.kernel().plane(0)).mean())
        .isCloseTo(Statistics.of(psf.kernel().plane(psf.radius(2))).mean(), withinPercentage(12));
  }

  @Test
  void theSizeOfABeadIsTakenOff() {
    Psf truth = PsfGenerator.gaussian(2, 2, 3);
    Volume sphere =
        Volume.generate(
            new Shape(25, 25, 33),
            (x, y, z) -> Math.hypot(Math.hypot(x - 12, y - 12), z - 16) < 2.3 ? 1 : 0);
    // Its 57 voxels are as much as a sphere of 4.77 holds.
    BeadSize size = new BeadSize(0.477, new VoxelSize(0.1, 0.1, 0.1));
    Psf measured = Psf.centred(Degradations.blurred(sphere, truth, Boundary.ZERO));
    double peak = Statistics.of(truth.kernel()).max();
    assertThat(Statistics.of(measured.kernel()).max()).isLessThan(0.8 * peak);
    assertThat(Statistics.of(size.removedFrom(measured).kernel()).max())
        .isCloseTo(peak, withinPercentage(5));
    assertThat(size.narrowed(2.355 * Math.sqrt(4 + 1.158), 0))
        .isCloseTo(2.355 * 2, withinPercentage(1));
    assertThatThrownBy(() -> size.narrowed(4, 0)).hasMessageContaining("smaller beads");
  }

  @Test
  void noiseAloneHoldsNoBeads() {
    for (double deviation : new double[] {0, 5}) {
      Volume empty = Scenes.noisy(Volume.constant(new Shape(90, 90, 9), 100), deviation, 1);
      assertThatThrownBy(() -> measure(empty)).hasMessageStartingWith("No beads were found");
    }
  }
}
