package org.adaptiverestoration.deblur.operator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.adaptiverestoration.image.Boundary;
import org.adaptiverestoration.image.Box;
import org.adaptiverestoration.image.Shape;
import org.adaptiverestoration.image.Statistics;
import org.adaptiverestoration.image.Volume;
import org.adaptiverestoration.image.VoxelSize;
import org.adaptiverestoration.psf.OpticalPsf;
import org.adaptiverestoration.psf.Optics;
import org.adaptiverestoration.psf.Psf;
import org.adaptiverestoration.testing.Scenes;
import org.adaptiverestoration.testing.TruePsf;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class BlurOperatorTest {
  private static final Shape FRAME = new Shape(41, 38, 20);
  private static final VoxelSize VOXEL = new VoxelSize(0.09, 0.09, 0.25);
  private static final Optics LENS = Optics.widefield(1.4, 520, 1.515);
  private static final Psf LONG = OpticalPsf.forImage(LENS, VOXEL, FRAME);
  private static final Optics IN_WATER = LENS.withSample(1.335, 2.2);

  private static BlurOperator quick(Psf psf) {
    return BlurPlan.quick(psf, FRAME.depth(), Boundary.ESTIMATE).on(FRAME, 0);
  }

  private static BlurOperator byDepth(Optics optics) {
    return quick(OpticalPsf.forImage(optics.withVaryingDepth(), VOXEL, FRAME));
  }

  static Stream<BlurOperator> operators() {
    Psf skewed = Psf.centred(Volume.generate(new Shape(5, 4, 3), (x, y, z) -> 4 + x + y * z));
    return Stream.of(
        BlurPlan.exact(skewed, Boundary.ESTIMATE).on(FRAME, 0), quick(LONG), byDepth(IN_WATER));
  }

  private static Volume blurred(BlurOperator blur, Volume scene) {
    var out = new Volume(blur.grid());
    blur.apply(scene.values(), blur.frame(), out.values());
    return out.crop(blur.frame());
  }

  private static Volume onGrid(BlurOperator blur, Volume inFrame) {
    var scene = new Volume(blur.grid());
    scene.paste(inFrame, blur.frame().start(0), blur.frame().start(1), blur.frame().start(2));
    return scene;
  }

  private static double dot(Volume a, Volume b) {
    return Statistics.of(a.combine(b, (x, y) -> x * y)).mean() * a.shape().count();
  }

  /** The error of the image of one point, over that image's norm. */
  private static double errorOfPoint(BlurOperator blur, Psf right, int x0, int y0, int z0) {
    var point = new Volume(FRAME);
    point.set(x0, y0, z0, 1);
    Box seen = new Box(right.radius(0) - x0, right.radius(1) - y0, right.radius(2) - z0, FRAME);
    Volume expected = right.kernel().crop(seen);
    return Scenes.rmse(blurred(blur, onGrid(blur, point)), expected)
        / Scenes.rmse(new Volume(FRAME), expected);
  }

  @ParameterizedTest
  @MethodSource("operators")
  void theAdjointPassesTheDotProductTest(BlurOperator blur) {
    var random = new Random(1);
    Volume scene = Volume.generate(blur.grid(), (x, y, z) -> random.nextGaussian() + 0.01 * x);
    Volume image = Volume.generate(FRAME, (x, y, z) -> random.nextGaussian() + 0.003 * (y - z));
    Volume back = onGrid(blur, image);
    blur.adjoint(back.values());

    assertThat(dot(scene, back))
        .isCloseTo(dot(blurred(blur, scene), image), withinPercentage(0.01));
  }

  @Test
  void aSplitPsfBlursAPointAnywhereAsTheWholeOneDoes() {
    BlurOperator blur = quick(LONG);

    assertThat(blur).isInstanceOf(SplitConvolution.class);
    for (int[] at : List.of(new int[] {20, 19, 10}, new int[] {0, 37, 0}, new int[] {7, 2, 19})) {
      assertThat(errorOfPoint(blur, LONG, at[0], at[1], at[2])).isLessThan(0.025);
    }
  }

  @Test
  void aSplitPsfKeepsAFlatSceneFlat() {
    BlurOperator blur = quick(LONG);

    assertThat(
            Scenes.maxDifference(
                blurred(blur, Volume.constant(blur.grid(), 1)), Volume.constant(FRAME, 1)))
        .isLessThan(1e-5);
  }

  @Test
  void eachSliceIsBlurredWithThePsfOfItsDepth() {
    BlurOperator varying = byDepth(IN_WATER);
    BlurOperator fixed = quick(OpticalPsf.forImage(IN_WATER, VOXEL, FRAME));
    for (int z : new int[] {3, 18}) {
      double depth = 2.2 + (z - 9.5) * 0.25 * 1.335 / 1.515;
      Psf right = new TruePsf(1.4, 0.52, 1.515, 1.335, depth).sampled(LONG.shape(), 0.09, 0.25);

      assertThat(errorOfPoint(varying, right, 20, 19, z))
          .isLessThan(0.12)
          .isLessThan(0.6 * errorOfPoint(fixed, right, 20, 19, z));
    }
  }

  @Test
  void slicesTowardTheCoverslipMirrorTheStack() {
    BlurOperator into = byDepth(IN_WATER);
    BlurOperator toward = byDepth(IN_WATER.withSlicesTowardCoverslip());
    Volume point = Volume.generate(FRAME, (x, y, z) -> x == 20 && y == 20 && z == 4 ? 1 : 0);
    Volume expected = blurred(into, onGrid(into, point));

    assertThat(
            Scenes.maxDifference(
                flipped(blurred(toward, onGrid(toward, flipped(point)))), expected))
        .isLessThan(0.02 * Statistics.of(expected).max());
  }

  private static Volume flipped(Volume stack) {
    return Volume.generate(stack.shape(), (x, y, z) -> stack.get(x, y, stack.depth() - 1 - z));
  }

  @Test
  void aBinnedPsfBlursBinsAsThePsfBlursTheirPixels() {
    var random = new Random(2);
    Psf psf = Psf.centred(Volume.generate(new Shape(7, 5, 3), (x, y, z) -> random.nextDouble()));
    Volume bins = Volume.generate(new Shape(8, 6, 4), (x, y, z) -> random.nextDouble());
    Volume pixels = Volume.generate(new Shape(16, 12, 4), (x, y, z) -> bins.get(x / 2, y / 2, z));

    assertThat(
            Scenes.maxDifference(
                Scenes.convolved(bins, Binning.binned(psf).kernel(), Boundary.ZERO),
                Binning.binned(Scenes.convolved(pixels, psf.kernel(), Boundary.ZERO))))
        .isLessThan(1e-5);
  }

  @Test
  void enlargingBinsGivesBackASlope() {
    Volume slope = Volume.generate(new Shape(12, 10, 3), (x, y, z) -> x + 20 * y + 300 * z);
    var enlarged = new Volume(new Shape(15, 15, 5));
    Box frame = new Box(1, 3, 1, slope.shape());
    Volume bins = Binning.binned(slope);
    Binning.enlarge(bins, Box.of(bins.shape()), 1, enlarged, frame);

    Box inner = Box.of(slope.shape()).grown(-1, -1, 0);
    assertThat(Scenes.maxDifference(enlarged.crop(frame).crop(inner), slope.crop(inner))).isZero();
  }
}
