package org.adaptiverestoration.noise;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.adaptiverestoration.deblur.AutoMethod;
import org.adaptiverestoration.deblur.AutoRestoration;
import org.adaptiverestoration.deblur.DeblurSettings;
import org.adaptiverestoration.deblur.SpectralFilter;
import org.adaptiverestoration.image.Boundary;
import org.adaptiverestoration.image.Box;
import org.adaptiverestoration.image.Filter;
import org.adaptiverestoration.image.Findings;
import org.adaptiverestoration.image.Form;
import org.adaptiverestoration.image.Piece;
import org.adaptiverestoration.image.Recording;
import org.adaptiverestoration.image.Restoration;
import org.adaptiverestoration.image.RestorationMethod;
import org.adaptiverestoration.image.Sample;
import org.adaptiverestoration.image.Shape;
import org.adaptiverestoration.image.Statistics;
import org.adaptiverestoration.image.Volume;
import org.adaptiverestoration.psf.Psf;
import org.adaptiverestoration.psf.PsfGenerator;
import org.adaptiverestoration.testing.Noises;
import org.adaptiverestoration.testing.Scenes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SignalClassesTest {
  private static final Shape SHAPE = new Shape(64, 64);
  private static final Box WHOLE = Box.of(SHAPE);
  private static final Psf BLUR = PsfGenerator.gaussian(1.5, 1.5, 0);
  private static final Volume SHARP = Scenes.balls(SHAPE, 1).map(value -> value / 230);
  private static final Volume SOFT = Scenes.convolved(SHARP, BLUR.kernel(), Boundary.MIRROR);

  private static final NoiseSettings FOLLOWING = NoiseSettings.DEFAULTS.withSignal(true);

  private static Recording series(int count, IntToDoubleFunction peak) {
    List<Volume> frames =
        IntStream.range(0, count)
            .mapToObj(t -> Noises.photons(SOFT.map(value -> peak.applyAsDouble(t) * value), t))
            .toList();
    return new Recording() {
      @Override
      public Shape shape() {
        return SHAPE;
      }

      @Override
      public int frames() {
        return count;
      }

      @Override
      public Volume read(int frame, Box box) {
        return frames.get(frame).crop(box);
      }
    };
  }

  private static Sample sample(Recording series) {
    return Sample.spreadPieces(series.frames(), SHAPE, t -> Piece.read(series, t, WHOLE));
  }

  /** A filter whose every pixel is the deviation that it was fitted with. */
  private static Filter showingItsNoise(Recording series, NoiseSettings settings) {
    return SignalClasses.fit(
        sample(series),
        settings,
        NoiseEstimator::estimate,
        (part, noise) ->
            Filter.masking(
                Findings.NONE.with("noise", noise.deviation()),
                data -> Restoration.of(Volume.constant(data.shape(), noise.deviation()))));
  }

  private static double shown(Filter filter, Recording series, int frame, Box window) {
    return filter.apply(Piece.read(series, frame, window)).volume().get(0, 0, 0);
  }

  /** Frame 11 is in the sample, and frame 10 is not. */
  @ParameterizedTest
  @ValueSource(ints = {10, 11})
  void aFlashAndTheDimFramesDoAsWellAsAlone(int flash) {
    IntToDoubleFunction peak = t -> t == flash ? 2000 : 20;
    Recording series = series(12, peak);
    var method =
        new SpectralFilter(
            DeblurSettings.of(BLUR).correcting(FOLLOWING),
            SpectralFilter.Criterion.WIENER,
            Form.REFINED,
            null);
    Filter filter = method.fit(sample(series));

    for (int frame : new int[] {flash, 3}) {
      Piece piece = Piece.read(series, frame, WHOLE);
      Volume truth = SHARP.map(value -> peak.applyAsDouble(frame) * value);
      assertThat(Scenes.rmse(filter.apply(piece).volume(), truth))
          .isLessThan(1.05 * Scenes.rmse(method.restore(piece.data()).volume(), truth));
    }
  }

  @Test
  void autoFollowsTheSlicesOfAStackUnasked() {
    Recording series = series(4, t -> t == 2 ? 2000 : 20);
    Volume stack = new Volume(new Shape(64, 64, 4));
    IntStream.range(0, 4).forEach(z -> stack.paste(series.read(z, WHOLE), 0, 0, z));
    RestorationMethod auto = new AutoRestoration(BLUR).withMethod(AutoMethod.NVF_DIRECTIONAL);
    Volume truth = SHARP.map(value -> 2000 * value);

    assertThat(Scenes.rmse(auto.restore(stack).volume().plane(2), truth))
        .isLessThan(1.05 * Scenes.rmse(auto.restore(stack.plane(2)).volume(), truth));
  }

  @Test
  void anEvenSeriesHasOneFitAndSoHasAnyWhenSwitchedOff() {
    Recording even = series(6, t -> 100 - 8 * t);
    Recording flash = series(6, t -> t == 2 ? 2000 : 20);
    Filter following = showingItsNoise(even, FOLLOWING);
    Filter fixed =
        showingItsNoise(flash, NoiseSettings.DEFAULTS.withSignal(false).followingByDefault());

    for (int frame = 0; frame < 6; frame++) {
      assertThat(shown(following, even, frame, WHOLE))
          .isEqualTo((float) NoiseEstimator.estimate(sample(even)).deviation());
      assertThat(shown(fixed, flash, frame, WHOLE))
          .isEqualTo((float) fixed.findings().value("noise"));
    }
  }

  @Test
  void aFadingSeriesIsFollowedWithoutAJump() {
    IntToDoubleFunction peak = t -> 1000 * Math.pow(0.93, t);
    Recording series = series(50, peak);
    Filter filter = showingItsNoise(series, FOLLOWING);

    double before = shown(filter, series, 0, WHOLE);
    for (int frame = 1; frame < 50; frame++) {
      double deviation = shown(filter, series, frame, WHOLE);
      assertThat(deviation / before).isBetween(0.85, 1.01);
      assertThat(deviation)
          .isCloseTo(
              Math.sqrt(peak.applyAsDouble(frame) * Statistics.of(SOFT).mean()),
              withinPercentage(40));
      before = deviation;
    }
  }

  @Test
  void aTileIsJudgedByItsFrameAndTheChannelsEstimatesAreReported() {
    Recording series = series(12, t -> t == 10 ? 2000 : 20);
    Filter filter = showingItsNoise(series, FOLLOWING);

    assertThat(shown(filter, series, 10, new Box(3, 3, 0, new Shape(8, 8))))
        .isEqualTo(shown(filter, series, 10, WHOLE))
        .isGreaterThan(20);
    assertThat(filter.apply(Piece.read(series, 10, WHOLE)).findings().value("noise"))
        .isEqualTo(filter.findings().value("noise"))
        .isLessThan(5);
  }
}
