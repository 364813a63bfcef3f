package org.adaptiverestoration.correct;

import static org.adaptiverestoration.correct.Recordings.all;
import static org.adaptiverestoration.correct.Recordings.camera;
import static org.adaptiverestoration.correct.Recordings.cells;
import static org.adaptiverestoration.correct.Recordings.corrected;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.adaptiverestoration.image.Box;
import org.adaptiverestoration.image.Shape;
import org.adaptiverestoration.image.Volume;
import org.adaptiverestoration.testing.Noises;
import org.adaptiverestoration.testing.Scenes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WarmPixelsTest {
  @Test
  void faintPairedCornerAndDeadPixelsAreReplacedAndNoOthers() {
    Shape stack = new Shape(48, 40, 16);
    Volume clean = camera(cells(stack, 100, 1).map(light -> light + 30), 2);
    Volume excess = new Volume(stack.plane());
    excess.set(10, 30, 0, 30);
    excess.set(30, 8, 0, 3000);
    excess.set(31, 8, 0, 200);
    excess.set(0, 0, 0, 100);
    excess.set(40, 20, 0, -100);
    Volume data = Volume.generate(stack, (x, y, z) -> clean.get(x, y, z) + excess.get(x, y, 0));

    Corrected found = corrected(data);
    Volume mended = all(found);
    assertThat(found.findings().value("warm_pixels")).isEqualTo(5);
    for (int i = 0; i < stack.stride(2); i++) {
      Box column = new Box(i % stack.width(), i / stack.width(), 0, new Shape(1, 1, stack.depth()));
      assertThat(Scenes.rmse(mended.crop(column), clean.crop(column)))
          .isLessThanOrEqualTo(excess.values()[i] == 0 ? 0 : 14);
    }
    Box tile = new Box(31, 8, 3, new Shape(10, 13, 2));
    assertThat(found.read(0, tile).values()).isEqualTo(mended.crop(tile).values());
  }

  @ParameterizedTest
  @ValueSource(ints = {5, 9, 20})
  void stillNarrowSpotsAndNoiseAreLeftAlone(int planes) {
    Shape series = new Shape(64, 64, planes);
    double[] shifts = new Random(planes).doubles(32, -0.5, 0.5).toArray();
    Volume spots =
        Volume.generate(
            series,
            (x, y, z) -> {
              int spot = y / 16 * 4 + x / 16;
              double distance =
                  Math.hypot(x % 16 - 8 - shifts[spot], y % 16 - 8 - shifts[16 + spot]);
              return 10 + 30 * Math.pow(1.3, spot) * Math.exp(-distance * distance / (2 * 0.36));
            });
    assertThat(corrected(camera(spots, 1)).findings().estimates()).isEmpty();
    for (double photons : new double[] {0.1, 0.6, 3}) {
      Volume counts = Noises.photons(Volume.constant(series, photons), 2);
      assertThat(corrected(counts).findings().estimates()).isEmpty();
    }
  }
}
