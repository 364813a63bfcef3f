package org.adaptiverestoration.io.tiff;

import static org.adaptiverestoration.io.tiff.TiffBuilder.contents;
import static org.adaptiverestoration.io.tiff.TiffBuilder.image;
import static org.adaptiverestoration.io.tiff.TiffBuilder.inFile;
import static org.adaptiverestoration.io.tiff.TiffBuilder.ome;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.awt.Color;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.adaptiverestoration.image.VoxelSize;
import org.adaptiverestoration.io.ImageInfo;
import org.adaptiverestoration.io.RecordedOptics;
import org.adaptiverestoration.io.formats.ImageFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TiffAxesTest {
  @TempDir Path folder;

  private Path numbered(int planes, String description) throws IOException {
    return new TiffBuilder()
        .planes(IntStream.range(0, planes).toArray())
        .describe(description)
        .write(folder.resolve("a.ome.tif"));
  }

  @ParameterizedTest
  @CsvSource({
    "CZT, 0 1 2 3 4 5 6 7", "CTZ, 0 1 4 5 2 3 6 7", "ZCT, 0 2 1 3 4 6 5 7",
    "ZTC, 0 4 1 5 2 6 3 7", "TCZ, 0 2 4 6 1 3 5 7", "TZC, 0 4 2 6 1 5 3 7"
  })
  void everyAxisOrderIsFollowed(String order, String pages) throws IOException {
    assertThat(contents(numbered(8, ome("a", image(order, 2, 2, 2, "<TiffData/>")))))
        .containsExactly("c2z2t2: " + pages);
    String axes = new StringBuilder(order).reverse() + "YX";
    assertThat(contents(numbered(8, "{\"shape\": [2, 2, 2, 4, 6], \"axes\": \"" + axes + "\"}")))
        .containsExactly("c2z2t2: " + pages);
  }

  @Test
  void tiffDataPlacesInterleavedPositions() throws IOException {
    String first = image("CZT", 1, 1, 2, "<TiffData IFD='2' FirstT='1'/><TiffData IFD='0'/>");
    String second = image("CZT", 1, 1, 2, "<TiffData IFD='1'/><TiffData IFD='3' FirstT='1'/>");
    assertThat(contents(numbered(4, ome("a", first + second))))
        .containsExactly("c1z1t2: 0 2", "c1z1t2: 1 3");
  }

  @ParameterizedTest
  @CsvSource({
    "0.065, ''",
    "0.065, µm",
    "0.065, μm",
    "65, nm",
    "650, Å",
    "6.5e-5, mm",
    "6.5e-8, m",
    "6.5e-7, dm",
    "6.5e-14, Mm"
  })
  void lengthsAreConverted(String size, String unit) throws IOException {
    String sizes = "<Pixels PhysicalSizeX='" + size + "' PhysicalSizeXUnit='" + unit + "'";
    Path file = numbered(2, ome("a", image("CZT", 1, 2, 1, "").replace("<Pixels", sizes)));
    VoxelSize voxel = ImageFile.open(file).series().get(0).info().voxelSize();
    assertThat(voxel.along(0)).isEqualTo(0.065);
    assertThat(voxel.isKnown(2)).isFalse();
  }

  @Test
  void opticsComeFromTheObjectiveInUse() throws IOException {
    String instrument =
        "<Instrument><Objective ID='a' LensNA='0.3'/><Objective ID='b' LensNA='1.2' Immersion='Water'/></Instrument>";
    String channels =
        "<Channel Name='DAPI' Color='65535' EmissionWavelength='461'/>"
            + "<Channel Color='16711935' EmissionWavelength='0.525' EmissionWavelengthUnit='µm' ExcitationWavelength='488'/>";
    String image =
        image("CZT", 2, 1, 1, channels)
            .replace(
                "<Pixels",
                "<ObjectiveSettings ID='b'/><Pixels TimeIncrement='250' TimeIncrementUnit='ms'");
    ImageInfo info =
        ImageFile.open(numbered(2, ome("a", instrument + image))).series().get(0).info();
    RecordedOptics optics = info.optics(1);
    assertThat(
            List.of(
                optics.numericalAperture(),
                optics.immersionIndex(),
                optics.emission(),
                optics.excitation()))
        .containsExactly(1.2, 1.333, 525.0, 488.0);
    assertThat(info.optics(0).emission()).isEqualTo(461);
    assertThat(info.luts().get(0).getRGB(255)).isEqualTo(Color.BLUE.getRGB());
    assertThat(info.sliceLabels().get(0)).isEqualTo("DAPI");
    assertThat(info.calibration().frameInterval).isEqualTo(0.25);
  }

  private Path member(String name, String images, int... planes) throws IOException {
    return new TiffBuilder()
        .planes(planes)
        .describe(ome(name, images))
        .write(folder.resolve(name + ".ome.tif"));
  }

  @Test
  void aSetIsReadWholeOrRefusedByName() throws IOException {
    String xml = image("ZCT", 2, 2, 1, inFile("a", "") + inFile("b", "FirstC='1'"));
    Path first = member("a", xml, 1, 2);
    Path second = member("b", "<BinaryOnly MetadataFile='a.ome.tif'/>", 3, 4);
    assertThat(contents(first)).containsExactly("c2z2t1: 1 3 2 4").isEqualTo(contents(second));
    assertThat(ImageFile.open(first).files()).containsExactly(first, second);
    assertThat(ImageFile.open(first).continues()).isEmpty();
    assertThat(ImageFile.open(second).continues()).contains(first);

    Files.delete(second);
    assertThatThrownBy(() -> contents(first))
        .hasMessageContaining("multi-file OME set, and b.ome.tif is missing");
    Files.move(member("stranger", xml, 5, 6), second);
    assertThatThrownBy(() -> contents(first)).hasMessageContaining("belongs to another set");
  }

  @Test
  void aCompanionFileMayHoldTheMetadata() throws IOException {
    Files.writeString(
        folder.resolve("set.companion.ome"),
        ome("set", image("CZT", 1, 1, 2, inFile("a", "") + inFile("b", "FirstT='1'"))));
    member("b", "<BinaryOnly MetadataFile='set.companion.ome'/>", 8);
    assertThat(contents(member("a", "<BinaryOnly MetadataFile='set.companion.ome'/>", 7)))
        .containsExactly("c1z1t2: 7 8");
  }

  @Test
  void aFileOfOnePositionGivesOnlyThatEvenWhenRenamed() throws IOException {
    String xml = image("CZT", 1, 1, 2, inFile("a", "")) + image("CZT", 1, 1, 2, inFile("b", ""));
    Path renamed = Files.move(member("b", xml, 3, 4), folder.resolve("renamed.tif"));
    assertThat(contents(renamed)).containsExactly("c1z1t2: 3 4");
  }

  @Test
  void microManagerPagesPlaceThemselves() throws IOException {
    TiffBuilder tiff = new TiffBuilder();
    for (int i = 0; i < 4; i++) {
      tiff.planes(i).text(51123, "{\"PositionIndex\":" + i % 2 + ",\"FrameIndex\":" + i / 2 + "}");
    }
    assertThat(contents(tiff.write(folder.resolve("a.tif"))))
        .containsExactly("c1z1t2: 0 2", "c1z1t2: 1 3");
  }

  @Test
  void thumbnailsAreLeftOutAndOtherSizesAreSeries() throws IOException {
    TiffBuilder tiff =
        new TiffBuilder()
            .planes(1)
            .page(1, 1, 8, new byte[] {9})
            .tag(254, 1)
            .planes(2)
            .page(2, 1, 8, new byte[] {3, 3});
    assertThat(contents(tiff.write(folder.resolve("a.tif"))))
        .containsExactly("c1z2t1: 1 2", "c1z1t1: 3");
  }

  @Test
  void otherAxesAreNeverDepth() throws IOException {
    assertThat(contents(numbered(4, "{\"shape\": [2, 2, 4, 6], \"axes\": \"RZYX\"}")))
        .containsExactly("c1z2t1: 0 1", "c1z2t1: 2 3");
    assertThat(contents(numbered(2, "ImageJ=1.54\nimages=2\nframes=2\n")))
        .containsExactly("c1z1t2: 0 1");
    assertThatThrownBy(() -> contents(numbered(4, "{\"shape\": [2, 2, 4, 6]}")))
        .hasMessageContaining("axes without names");
  }
}
