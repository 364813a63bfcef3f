package org.adaptiverestoration.region;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.Point;
import java.awt.Rectangle;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.adaptiverestoration.image.Shape;
import org.adaptiverestoration.image.Volume;
import org.adaptiverestoration.testing.Scenes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RegionGrowerTest {
  private static Set<Point> pixels(RegionGrower grower, int from, int to) {
    return IntStream.range(from, to)
        .mapToObj(i -> new Point(grower.x(i), grower.y(i)))
        .collect(Collectors.toSet());
  }

  /** Adds every pixel that touches {@code set} and passes the test. */
  private static boolean dilate(Set<Point> set, Volume image, Predicate<Point> test) {
    Set<Point> added = new HashSet<>();
    for (Point p : set) {
      for (int k = 0; k < 9; k++) {
        Point q = new Point(p.x + k % 3 - 1, p.y + k / 3 - 1);
        if (new Rectangle(image.width(), image.height()).contains(q) && test.test(q)) {
          added.add(q);
        }
      }
    }
    return set.addAll(added);
  }

  @ParameterizedTest
  @CsvSource({"12,9", "30,1", "1,30", "1,1"})
  void layersAreTheConnectedSetAndItsRim(int width, int height) {
    Volume image = Scenes.noisy(new Volume(new Shape(width, height)), 1, 1);
    var grower = new RegionGrower(image, Integer.MAX_VALUE);
    for (int i = 0; i < width * height; i++) {
      float seed = image.values()[i];
      Set<Point> expected = new HashSet<>(Set.of(new Point(i % width, i / width)));
      for (boolean growing = true; growing; ) {
        growing = dilate(expected, image, p -> Math.abs(image.get(p.x, p.y, 0) - seed) <= 0.7f);
      }
      assertThat(grower.grow(i % width, i / width, 0.7)).isEqualTo(expected.size());
      assertThat(pixels(grower, 0, grower.foreground())).isEqualTo(expected);
      dilate(expected, image, p -> true);
      dilate(expected, image, p -> true);
      grower.growBackground(2);
      assertThat(grower.total()).isEqualTo(expected.size());
      assertThat(pixels(grower, 0, grower.total())).isEqualTo(expected);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 20, 49, 300})
  void aRegionCutShortHoldsTheNearestLayers(int size) {
    Volume image = Scenes.noisy(new Volume(new Shape(24, 22)), 1, 2);
    var grower = new RegionGrower(image, size);
    for (int i = 0; i < 24 * 22; i += 5) {
      float seed = image.values()[i];
      Set<Point> outer = new HashSet<>(Set.of(new Point(i % 24, i / 24)));
      Set<Point> inner = Set.copyOf(outer);
      for (boolean growing = true; growing && outer.size() < size; ) {
        inner = Set.copyOf(outer);
        growing = dilate(outer, image, p -> Math.abs(image.get(p.x, p.y, 0) - seed) <= 1);
      }
      int count = grower.grow(i % 24, i / 24, 1);
      assertThat(pixels(grower, 0, count))
          .hasSize(Math.min(size, outer.size()))
          .containsAll(inner)
          .isSubsetOf(outer);
    }
  }

  @Test
  void growsASquareWhereNothingStopsIt() {
    var grower = new RegionGrower(new Volume(new Shape(20, 20)), 25);
    assertThat(grower.grow(9, 9, 0)).isEqualTo(25);
    assertThat(pixels(grower, 0, 25)).hasSize(25).allMatch(new Rectangle(7, 7, 5, 5)::contains);
  }

  @Test
  void missingPixelsStopEvenAnInfiniteTolerance() {
    var grower =
        new RegionGrower(new Volume(new Shape(5, 1), new float[] {1, 9, Float.NaN, 1, 1}), 5);
    assertThat(grower.grow(0, 0, Double.POSITIVE_INFINITY)).isEqualTo(2);
  }

  @Test
  void aMultiplicativeToleranceWidensWithTheSeed() {
    var grower = new RegionGrower(new Volume(new Shape(4, 1), new float[] {10, 15, 100, 105}), 4);
    Growth.multiplicative(0.1).grow(grower, 0, 0);
    assertThat(grower.foreground()).isEqualTo(1);
    Growth.multiplicative(0.1).grow(grower, 2, 0);
    assertThat(grower.foreground()).isEqualTo(2);
  }
}
