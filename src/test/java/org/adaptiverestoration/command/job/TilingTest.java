package org.adaptiverestoration.command.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.adaptiverestoration.command.CommandEntry;
import org.adaptiverestoration.command.file.FileRun;
import org.adaptiverestoration.image.Boundary;
import org.adaptiverestoration.image.Box;
import org.adaptiverestoration.image.Footprint;
import org.adaptiverestoration.image.Piece;
import org.adaptiverestoration.image.Sample;
import org.adaptiverestoration.image.SettingException;
import org.adaptiverestoration.image.Shape;
import org.adaptiverestoration.image.Statistics;
import org.adaptiverestoration.image.Volume;
import org.adaptiverestoration.io.formats.ImageFile;
import org.adaptiverestoration.testing.Processes;
import org.adaptiverestoration.testing.Scenes;
import org.adaptiverestoration.testing.Tiffs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TilingTest {
  @TempDir Path folder;

  private Volume restored(String command, String options) {
    Path output = folder.resolve("out.tif");
    FileRun.of(CommandEntry.named(command).create(options), folder.resolve("in.tif"), output);
    return Tiffs.load(output);
  }

  private void assertTilesDoNotShow(Volume truth, String command, String options, String tile) {
    Volume whole = restored(command, options);
    Volume tiled = restored(command, options + " tile=" + tile);
    double error = Scenes.rmse(whole, truth);
    assertThat(20 * Math.log10(Scenes.rmse(tiled, truth) / error)).isCloseTo(0, within(0.1));
    // A seam is a step in the difference; one well below the method's own error cannot be seen.
    Volume difference = tiled.combine(whole, (a, b) -> a - b);
    int seam = Integer.parseInt(tile.split("x")[0]);
    Shape column = new Shape(1, truth.height(), truth.depth());
    Volume left = difference.crop(new Box(seam - 1, 0, 0, column));
    assertThat(Scenes.rmse(left, difference.crop(new Box(seam, 0, 0, column))))
        .isLessThan(0.25 * error);
  }

  private Volume blurredScene(Shape shape, Volume psf) {
    Volume truth = Scenes.balls(shape, 4);
    Tiffs.save(folder.resolve("psf.tif"), psf);
    Tiffs.save(
        folder.resolve("in.tif"),
        Scenes.noisy(Scenes.convolved(truth, psf, Boundary.MIRROR), 4, 5));
    return truth;
  }

  private static Volume box(Shape shape) {
    return Volume.constant(shape, 1.0 / shape.count());
  }

  @ParameterizedTest
  @ValueSource(strings = {"anns", "arw-lms", "nvf-smooth", "auto"})
  void tiledDenoisingMatchesWhole(String command) {
    assertTilesDoNotShow(
        blurredScene(new Shape(260, 70), box(new Shape(1, 1))), command, "", "90x70");
  }

  @ParameterizedTest
  @ValueSource(strings = {"wiener", "auto", "richardson-lucy"})
  void tiledDeblurringMatchesWhole(String command) {
    Volume truth = blurredScene(new Shape(330, 70), box(new Shape(5, 5)));
    assertTilesDoNotShow(truth, command, "psf_image=[" + folder.resolve("psf.tif") + "]", "110x70");
  }

  @ParameterizedTest
  @ValueSource(strings = {"wiener", "richardson-lucy"})
  void tiledVolumesMatchWhole(String command) {
    Volume truth = blurredScene(new Shape(96, 24, 48), box(new Shape(3, 3, 3)));
    assertTilesDoNotShow(
        truth, command, "psf_image=[" + folder.resolve("psf.tif") + "]", "48x24x24");
  }

  @Test
  void theAutomaticPlanFitsASmallHeapAndItsRecordRepeatsTheRun() throws Exception {
    Volume part = Scenes.noisy(Scenes.balls(new Shape(300, 300), 1), 3, 1);
    Tiffs.save(
        folder.resolve("in.tif"),
        Volume.generate(
            new Shape(1500, 1400), (x, y, z) -> part.get(x % 300, y % 300, 0) * (1 + x / 900.0)));
    String arguments = "wiener in.tif --psf gaussian --psf-size 1 -o small.tif";
    Processes.finish(Processes.restore(folder, arguments, "-Xmx48m").start(), 0);

    Path small = folder.resolve("small.tif");
    String info = ImageFile.open(small).series().get(0).info().text();
    Matcher recorded = Pattern.compile("\"(psf=.* tile=\\d+x\\d+/\\d+x\\d+)\"").matcher(info);
    assertThat(recorded.find()).as(info).isTrue();
    assertThat(restored("wiener", recorded.group(1)).values())
        .isEqualTo(Tiffs.load(small).values());
  }

  @Property(tries = 200)
  void coresCoverTheRegionOnceAndWindowsHoldTheirReach(@ForAll long seed) {
    Random random = new Random(seed);
    Shape image = Shape.of(axis -> 1 + random.nextInt(20));
    int reach = random.nextInt(6);
    Box all = Box.of(image);
    TilePlan plan =
        new TilePlan(
            all,
            all,
            Shape.of(axis -> 1 + random.nextInt(25)),
            Footprint.of(reach, reach, reach, 4));
    Volume covered = new Volume(image);
    for (int i = 0; i < plan.count(); i++) {
      Box core = plan.core(i);
      covered.paste(
          covered.crop(core).map(times -> times + 1), core.start(0), core.start(1), core.start(2));
      Box needed = core.grown(reach, reach, reach).intersection(all);
      assertThat(plan.window(i).intersection(all)).isEqualTo(plan.window(i));
      assertThat(plan.window(i).intersection(needed)).isEqualTo(needed);
    }
    assertThat(covered.values()).containsOnly(1);
  }

  @Test
  void aSurveyFindsASpecimenThatFillsOnePartInAHundred() {
    Shape part = new Shape(8, 8);
    Sample sample =
        Sample.survey(100, i -> Piece.of(Scenes.noisy(new Volume(part), i == 37 ? 50 : 1, i)));
    assertThat(sample.pieces()).hasSize(Sample.MOST_PIECES);
    assertThat(Statistics.of(sample.typical()).deviation()).isGreaterThan(30);
  }

  @ParameterizedTest
  @ValueSource(strings = {"0", "12x", "1x2x3x4", "big", "64/", "-5"})
  void aBadTileIsRefused(String tile) {
    assertThatThrownBy(() -> new TileKey(tile)).isInstanceOf(SettingException.class);
  }
}
