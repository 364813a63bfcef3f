package org.adaptiverestoration.batch;

import static org.adaptiverestoration.io.tiff.TiffBuilder.contents;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.stream.Stream;
import org.adaptiverestoration.image.SettingException;
import org.adaptiverestoration.image.Shape;
import org.adaptiverestoration.image.Volume;
import org.adaptiverestoration.io.ImageInfo;
import org.adaptiverestoration.io.PixelType;
import org.adaptiverestoration.io.formats.ImageFile;
import org.adaptiverestoration.io.tiff.TiffBuilder;
import org.adaptiverestoration.testing.Tiffs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PatternTest extends Folders {
  private static final String PATTERN = "pattern=[{name}_z{z}_c{c}.tif]";

  @Test
  void planesAreGatheredInNumericOrder() throws IOException {
    images("B 3_z9_c1.tif", "B 3_z9_c3.tif", "B 3_z10_c1.tif", "B 3_z10_c3.TIF", "thumb.png");
    assertThat(run(PATTERN)).containsExactly("done B 3");
    assertThat(contents(out.resolve("B 3.tif"))).containsExactly("c2z2t1: 1 2 3 4");
    assertThat(warnings).singleElement().asString().contains("1 of 5 files", "thumb.png");
  }

  @Test
  void aStackIsRedoneWhenItGainsAPlane() throws IOException {
    images("a_z1_c1.tif", "a_z2_c1.tif");
    run(PATTERN);
    assertThat(run(PATTERN)).containsExactly("skipped a");
    images("a_z3_c1.tif");
    assertThat(run(PATTERN)).containsExactly("done a");
    assertThat(contents(out.resolve("a.tif"))).containsExactly("c1z3t1: 1 2 1");
  }

  @Test
  void aPatternMayReachIntoFoldersAndIgnoreText() throws IOException {
    images("T_1/a_w10A.tif", "T_1/a_w27F.tif", "T_2/a_w193.tif", "T_2/a_w2E.tif");
    assertThat(run("pattern=[T_{t}/{name}_w{c:1}*.tif]")).containsExactly("done a");
    assertThat(contents(out.resolve("a.tif"))).containsExactly("c2z1t2: 1 2 3 4");
  }

  @Test
  void aFileMayHoldAnAxisThatThePatternLacks() throws IOException {
    new TiffBuilder().planes(1, 2).write(in.resolve("a_z1_c1.tif"));
    new TiffBuilder().planes(3, 4).write(in.resolve("a_z1_c2.tif"));
    run(PATTERN);
    assertThat(contents(out.resolve("a.tif"))).containsExactly("c2z2t1: 1 3 2 4");
    run("pattern=[{name}_c{z}.tif]");
    assertThat(report().get(1)).contains("failed", "a_z1_c1.tif: it has 2 slices of its own");
  }

  @ParameterizedTest
  @CsvSource({
    "z1_c1 z1_c2 z2_c1, The stack a has no file for z=2 c=2",
    "z1_c1 z2_c1 z4_c1, The stack a has no file for z=3 c=1",
    "z1_c1 z3_c1, The stack a has no file for z=2 c=1",
    "z1_c1 z01_c1, a_z01_c1.tif and a_z1_c1.tif are both z=1 c=1"
  })
  void aMissingPlaneFailsItsStackAlone(String planes, String message) throws IOException {
    images(Stream.of(planes.split(" ")).map(plane -> "a_" + plane + ".tif").toArray(String[]::new));
    images("b_z0_c1.tif", "b_z10_c1.tif");
    assertThat(run(PATTERN)).containsExactly("failed a", "done b");
    assertThat(report().get(1)).contains(message);
  }

  @Test
  void aStackThatIsShorterThanTheOthersIsPointedOut() throws IOException {
    images("a_z1_c1.tif", "a_z2_c1.tif", "b_z1_c1.tif", "b_z2_c1.tif", "c_z1_c1.tif");
    run(PATTERN);
    assertThat(report().get(3)).contains("Most stacks have 2 slices, and c has 1");
    assertThat(report().get(1)).doesNotContain("Most stacks");
  }

  @Test
  void planesGiveNoSliceSpacingThatTheyDoNotHave() throws IOException {
    ImageInfo plane =
        new ImageInfo(new Shape(6, 4), 1, 1, PixelType.UINT8).withVoxelSize(0.1, 0.1, 1);
    for (int z = 1; z <= 2; z++) {
      Tiffs.save(in.resolve("a_z" + z + "_c1.tif"), plane, slice -> new Volume(plane.shape()));
    }
    run(PATTERN);
    assertThat(ImageFile.open(out.resolve("a.tif")).series().get(0).info().voxelSize())
        .hasToString("0.1 x 0.1 um");
  }

  @ParameterizedTest
  @CsvSource({"{name}.tif", "{name}_{x}.tif", "{z}_{z}.tif", "{name_{z}.tif"})
  void aBadPatternIsRefused(String pattern) throws IOException {
    images("a.tif");
    assertThatThrownBy(() -> run("pattern=[" + pattern + "]")).isInstanceOf(SettingException.class);
  }

  @ParameterizedTest
  @CsvSource({
    "C03_z1_c1.tif C03_z2_c1.tif, {name}_z{z}_c{c}.tif",
    "s_z000_ch00.tif s_z001_ch00.tif, {name}_z{z}_ch{c}.tif",
    "img_channel000_position001_time000_z000.tif img_channel000_position001_time001_z000.tif,"
        + " {name}_channel{c}_position{name}_time{t}_z{z}.tif",
    "r01c01f01p01-ch1sk1fk1fl1.tiff r01c01f01p02-ch1sk1fk1fl1.tiff, {name}p{z}-ch{c}sk{t}fk*",
    "a_c1.tif a_c2.tif, ",
    "mut1.tif mut2.tif, ",
    "a_z1.tif b_z2.tif, "
  })
  void aPatternIsSuggestedForFilesThatLookLikePlanes(String names, String pattern)
      throws IOException {
    images(names.split(" "));
    run("dry_run");
    assertThat(warnings)
        .map(text -> text.split("'")[1])
        .isEqualTo(Stream.ofNullable(pattern).toList());
  }
}
