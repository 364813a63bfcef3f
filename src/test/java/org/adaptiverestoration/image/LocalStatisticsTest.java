package org.adaptiverestoration.image;

import static org.assertj.core.api.Assertions.assertThat;

import org.adaptiverestoration.testing.Scenes;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LocalStatisticsTest {
  @ParameterizedTest
  @CsvSource({"1,1,1,2", "9,1,1,2", "1,7,1,9", "13,70,1,3", "5,4,6,1", "3,2,2,4"})
  void meanAndVarianceMatchDirectSumsUnderALargeOffset(
      int width, int height, int depth, int radius) {
    Volume data = Scenes.noisy(Volume.constant(new Shape(width, height, depth), 60000), 1, 1);
    int side = 2 * radius + 1;
    Volume padded =
        Borders.extend(data, Box.of(data.shape()).grown(radius, radius, radius), Boundary.MIRROR);
    Volume.Field variance =
        (x, y, z) ->
            Statistics.of(padded.crop(new Box(x, y, z, new Shape(side, side, side)))).variance();
    Volume.Field mean =
        (x, y, z) ->
            Statistics.of(padded.crop(new Box(x, y, z, new Shape(side, side, side)))).mean();
    assertThat(
            Scenes.maxDifference(
                LocalStatistics.mean(data, radius), Volume.generate(data.shape(), mean)))
        .isLessThan(0.005);
    assertThat(
            Scenes.maxDifference(
                LocalStatistics.variance(data, radius), Volume.generate(data.shape(), variance)))
        .isLessThan(1e-5);
  }

  @ParameterizedTest
  @CsvSource({"17,1,1", "3,12,1", "6,5,4"})
  void gaussianMatchesDirectConvolution(int width, int height, int depth) {
    Volume data = Scenes.noisy(new Volume(new Shape(width, height, depth)), 1, 2);
    Volume kernel =
        Volume.generate(
            new Shape(11, 11, 11),
            (x, y, z) ->
                Math.exp(
                    -(Math.pow(x - 5, 2) + Math.pow(y - 5, 2) + Math.pow(z - 5, 2))
                        / (2 * 1.2 * 1.2)));
    double sum = Statistics.of(kernel).mean() * kernel.values().length;
    Volume expected = Scenes.convolved(data, kernel.map(weight -> weight / sum), Boundary.MIRROR);
    assertThat(Scenes.maxDifference(LocalStatistics.gaussian(data, 1.2), expected))
        .isLessThan(1e-4);
  }
}
