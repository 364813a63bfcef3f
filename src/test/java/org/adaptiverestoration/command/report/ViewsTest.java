package org.adaptiverestoration.command.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.adaptiverestoration.image.Box;
import org.adaptiverestoration.image.Shape;
import org.adaptiverestoration.image.Volume;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The pictures' planes against direct formulas, with the volume given in shuffled tiles. */
class ViewsTest {
  private static Views gathered(Volume image, Viewpoint view) {
    List<Box> tiles = new ArrayList<>();
    for (int z = 0; z < image.depth(); z += 4) {
      for (int y = 0; y < image.height(); y += 17) {
        for (int x = 0; x < image.width(); x += 211) {
          tiles.add(new Box(x, y, z, new Shape(211, 17, 4)).intersection(Box.of(image.shape())));
        }
      }
    }
    Collections.shuffle(tiles, new Random(1));
    Views views = new Views(view);
    tiles.forEach(tile -> views.add(tile, image.crop(tile)));
    return views;
  }

  @ParameterizedTest
  @CsvSource({"90, 0, 1", "90, 13, 1", "1100, 13, 3"})
  void areTheSectionsThroughTheBrightestSpotAndTheProjections(int width, int left, int step) {
    Random random = new Random(2);
    int spot = width - 30;
    Volume image =
        Volume.generate(
            new Shape(width, 40, 9),
            (x, y, z) ->
                random.nextDouble()
                    + 50
                        * Math.exp(
                            -(Math.pow(x - spot, 2) + Math.pow(y - 21, 2) + Math.pow(z - 6, 2))
                                / 8));
    image.set(40, 12, 3, 200);
    Box region = new Box(left, 2, 0, new Shape(width - left, 36, 9));
    Viewpoint view = Viewpoint.in(region, image::crop);

    Views views = gathered(image, view);

    Box detail = view.detail();
    assertThat(views.planes(false)[0].values())
        .isEqualTo(
            image
                .crop(new Box(detail.start(0), 2, view.along(2), detail.shape().plane()))
                .values());
    assertThat(views.planes(false)[1].values())
        .isEqualTo(
            image
                .crop(
                    new Box(
                        detail.start(0), view.along(1), 0, new Shape(detail.shape().width(), 1, 9)))
                .values());
    Volume above = views.planes(true)[0];
    Volume side = views.planes(true)[1];
    assertThat(above.width()).isEqualTo((width - left + step - 1) / step);
    assertThat(above.values())
        .isEqualTo(
            Volume.generate(
                    above.shape(),
                    (x, y, unused) ->
                        IntStream.range(0, 9)
                            .mapToDouble(z -> image.get(left + step * x, 2 + step * y, z))
                            .max()
                            .orElseThrow())
                .values());
    assertThat(side.values())
        .isEqualTo(
            Volume.generate(
                    side.shape(),
                    (x, z, unused) ->
                        IntStream.range(2, 38)
                            .mapToDouble(y -> image.get(left + step * x, y, z))
                            .max()
                            .orElseThrow())
                .values());
    if (step == 1) {
      assertThat(List.of(view.along(1), view.along(2)))
          .as("not the hot pixel")
          .containsExactly(21, 6);
    }
  }
}
