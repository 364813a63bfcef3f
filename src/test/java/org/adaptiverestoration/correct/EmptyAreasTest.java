package org.adaptiverestoration.correct;

import static org.adaptiverestoration.correct.Recordings.PLANE;
import static org.adaptiverestoration.correct.Recordings.all;
import static org.adaptiverestoration.correct.Recordings.camera;
import static org.adaptiverestoration.correct.Recordings.cells;
import static org.adaptiverestoration.correct.Recordings.corrected;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import org.adaptiverestoration.image.Box;
import org.adaptiverestoration.image.Shape;
import org.adaptiverestoration.image.Statistics;
import org.adaptiverestoration.image.Volume;
import org.adaptiverestoration.testing.Noises;
import org.adaptiverestoration.testing.Scenes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EmptyAreasTest {
  /** 1 where something was recorded. */
  private static final Map<String, Volume.Field> OUTLINES =
      Map.of(
          "margin", (x, y, z) -> x >= 7 && y >= 3 ? 1 : 0,
          "column", (x, y, z) -> x != 50 ? 1 : 0,
          "missing tile", (x, y, z) -> x < 30 || x >= 60 || y < 30 || y >= 50 ? 1 : 0,
          "rotation", (x, y, z) -> Math.min(1, Math.ceil(insideRotated(x, y))));

  /** How far inside a frame that was turned by 10 degrees a pixel is, from 0 to 1. */
  private static double insideRotated(int x, int y) {
    double along = 0.985 * (x - 48) + 0.174 * (y - 40);
    double across = 0.985 * (y - 40) - 0.174 * (x - 48);
    return Math.max(0, Math.min(1, Math.min(48 - Math.abs(along), 40 - Math.abs(across))));
  }

  private static Volume missingWhereZero(Volume data, Volume recorded) {
    return data.combine(recorded, (value, kept) -> kept == 0 ? Double.NaN : value);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 1e-9, 257})
  void filledZerosAreMissingAtAnyScale(double scale) {
    OUTLINES.forEach(
        (name, outline) -> {
          Volume recorded = Volume.generate(PLANE, outline);
          Volume data = camera(cells(PLANE, 500, 1), 2).combine(recorded, (a, b) -> scale * a * b);
          Corrected found = corrected(data);
          assertThat(all(found).values())
              .as(name)
              .isEqualTo(missingWhereZero(data, recorded).values());
          assertThat(found.findings().value("empty_fraction"))
              .isCloseTo(1 - Statistics.of(recorded).mean(), within(0.002));
          assertThat(found.findings().warnings()).singleElement().asString().contains("zeros");
        });
  }

  @Test
  void pixelsThatInterpolationMixedWithZerosAreMissingToo() {
    Volume cover = Volume.generate(PLANE, (x, y, z) -> insideRotated(x, y));
    Volume read = all(corrected(camera(cells(PLANE, 50, 1), 2).combine(cover, (a, b) -> a * b)));
    Volume inner = read.crop(Box.of(PLANE).grown(-1, -1, 0));
    assertThat(Statistics.of(inner).min()).isGreaterThan(90);
    assertThat(Statistics.of(read).count()).isGreaterThan((long) (0.85 * PLANE.count()));
  }

  @Test
  void aSlopeTowardsTheCutIsNoInterpolation() {
    Volume recorded = Volume.generate(PLANE, (x, y, z) -> x >= 20 ? 1 : 0);
    Volume slope = Volume.generate(PLANE, (x, y, z) -> 2000 + 100 * Math.max(0, x - 20));
    Volume data = camera(slope, 2).combine(recorded, (a, b) -> a * b);

    assertThat(all(corrected(data)).values()).isEqualTo(missingWhereZero(data, recorded).values());
  }

  @Test
  void aMarginThatIsMissingAlreadyGetsNoWarningOfZeros() {
    Volume recorded = Volume.generate(PLANE, OUTLINES.get("margin"));
    Volume data = missingWhereZero(camera(cells(PLANE, 500, 1), 2), recorded);

    assertThat(corrected(data).findings().warnings()).isEmpty();
  }

  @Test
  void marginIsFoundAmongMeasuredZeros() {
    Volume recorded = Volume.generate(PLANE, OUTLINES.get("margin"));
    Volume counts = Noises.photons(cells(PLANE, 20, 3).map(light -> light + 0.5), 4);
    Volume data = counts.combine(recorded, (a, b) -> a * b);
    assertThat(all(corrected(data)).values()).isEqualTo(missingWhereZero(data, recorded).values());
  }

  @Test
  void wedgesAndBlankSlicesAreFoundInAnyWindow() {
    Shape stack = new Shape(48, 40, 12);
    Volume recorded = Volume.generate(stack, (x, y, z) -> z > 0 && x >= z && x < 36 + z ? 1 : 0);
    Volume data = camera(cells(stack, 100, 5), 6).combine(recorded, (a, b) -> a * b);
    Volume expected = missingWhereZero(data, recorded);
    for (Box window : new Box[] {Box.of(stack), new Box(5, 20, 6, new Shape(3, 2, 4))}) {
      assertThat(corrected(data).read(0, window).values())
          .isEqualTo(expected.crop(window).values());
    }
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3, 4})
  void measuredZerosStayData(long seed) {
    Map<String, Volume> measured =
        Map.of(
            "photons on black", Noises.photons(cells(PLANE, 60, seed), seed),
            "many photons on black", Noises.photons(cells(PLANE, 2000, seed), seed),
            "few photons", Noises.photons(cells(PLANE, 1, seed).map(light -> light + 0.1), seed),
            "clipped background",
                camera(cells(PLANE, 300, seed), seed).map(v -> Math.max(0, v - 110)),
            "pepper", Noises.spiked(Scenes.noisy(Scenes.balls(PLANE, seed), 3, seed), 0.5, seed),
            "no noise", cells(PLANE, 255, seed).map(Math::rint),
            "drawing", Volume.generate(PLANE, (x, y, z) -> x > 30 && x < 60 && y > 20 ? 255 : 0));
    measured.forEach(
        (name, data) -> assertThat(corrected(data).findings().estimates()).as(name).isEmpty());
  }
}
