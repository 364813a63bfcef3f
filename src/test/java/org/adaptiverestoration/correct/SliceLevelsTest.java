package org.adaptiverestoration.correct;

import static org.adaptiverestoration.correct.Recordings.all;
import static org.adaptiverestoration.correct.Recordings.corrected;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.adaptiverestoration.deblur.DeblurSettings;
import org.adaptiverestoration.image.Box;
import org.adaptiverestoration.image.Shape;
import org.adaptiverestoration.image.Statistics;
import org.adaptiverestoration.image.Volume;
import org.adaptiverestoration.image.VoxelSize;
import org.adaptiverestoration.psf.OpticalPsf;
import org.adaptiverestoration.psf.Optics;
import org.adaptiverestoration.psf.Psf;
import org.adaptiverestoration.psf.PsfGenerator;
import org.adaptiverestoration.testing.Scenes;
import org.junit.jupiter.api.Test;

class SliceLevelsTest {
  private static final Shape STACK = new Shape(60, 60, 24);
  private static final Optics LENS = Optics.widefield(1.3, 520, 1.515);
  private static final Psf WIDEFIELD = psf(LENS);

  private static Psf psf(Optics optics) {
    return OpticalPsf.ofShape(optics, new VoxelSize(0.1, 0.1, 0.3), new Shape(41, 41, 13));
  }

  /** The light of a blob in focus at {@code depth}, which spreads by two pixels a slice. */
  private static double blob(double x, double y, double depth, double width) {
    double variance = width * width + 4 * depth * depth;
    return 1000 * width * width / variance * Math.exp(-(x * x + y * y) / (2 * variance));
  }

  private static Volume cell(double focus, double width) {
    return Volume.generate(STACK, (x, y, z) -> blob(x - 29, y - 31, z - focus, width));
  }

  private static Volume recorded(Volume light) {
    return Scenes.noisy(light.map(value -> value + 100), 3, 1);
  }

  private static Volume flickeringAndBleaching(Volume light) {
    double[] lamp = new Random(2).doubles(STACK.depth(), 0.95, 1.05).toArray();
    return Volume.generate(
        STACK, (x, y, z) -> light.get(x, y, z) * lamp[z] * Math.pow(0.7, z / 23.0));
  }

  private static Corrected levelled(Volume data, Psf psf) {
    return corrected(data).under(DeblurSettings.of(psf).withBackground(100));
  }

  @Test
  void flickerAndBleachingGoAndTheLightStays() {
    Volume light = cell(11.5, 10);
    Volume data = recorded(flickeringAndBleaching(light));
    Corrected found = levelled(data, WIDEFIELD);
    Volume even = all(found).map(value -> value - 100);
    double scale = Statistics.of(even).mean() / Statistics.of(light).mean();
    Volume left =
        Volume.generate(
            new Shape(STACK.depth(), 1),
            (z, y, unused) ->
                Statistics.of(even.plane(z)).mean() / Statistics.of(light.plane(z)).mean() / scale);
    // Of 11%, the slowest part of the flicker is left.
    assertThat(Statistics.of(left).deviation()).isLessThan(0.02);
    assertThat(Statistics.of(even).mean() + 100)
        .isCloseTo(Statistics.of(data).mean(), within(0.01));
    assertThat(found.findings().value("bleaching")).isCloseTo(0.3, within(0.04));
    assertThat(found.findings().value("flicker")).isCloseTo(0.1 / Math.sqrt(12), within(0.01));
  }

  @Test
  void lightThatLeavesByTheSidesIsNoBleaching() {
    for (double focus : new double[] {2, 7, 11.5, 20}) {
      for (double width : new double[] {4, 10, 20}) {
        Volume data = recorded(cell(focus, width));
        Volume inside = data.crop(Box.centred(new Shape(18, 18, 24), STACK));
        assertThat(levelled(data, WIDEFIELD).findings().estimates())
            .as("%s %s", focus, width)
            .isEmpty();
        assertThat(levelled(inside, WIDEFIELD).findings().estimates())
            .as("%s %s", focus, width)
            .allMatch(share -> Math.abs(share.value()) < 0.01);
      }
    }
  }

  @Test
  void slicesOfOtherMicroscopesDifferByNature() {
    Volume data = recorded(flickeringAndBleaching(cell(11.5, 10)));
    for (Psf psf :
        new Psf[] {
          psf(LENS.confocal(488, 0.5)),
          psf(LENS.confocal(488, 1)),
          psf(LENS.twoPhoton(900)),
          PsfGenerator.gaussian(1, 1, 3),
          WIDEFIELD.inFocusPlane()
        }) {
      assertThat(all(levelled(data, psf)).values()).isEqualTo(data.values());
    }
  }

  @Test
  void saturatedPixelsStayAtTheirSlicesCeiling() {
    Volume data =
        recorded(flickeringAndBleaching(cell(11.5, 10))).map(value -> Math.min(880, value));
    Corrected found = levelled(data, WIDEFIELD);
    assertThat(found.ceiling(0, 12))
        .isNotEqualTo(880)
        .isEqualTo(Statistics.of(all(found).plane(12)).max());
  }
}
