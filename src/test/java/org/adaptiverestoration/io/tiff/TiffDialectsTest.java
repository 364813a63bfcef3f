package org.adaptiverestoration.io.tiff;

import static org.adaptiverestoration.io.tiff.TiffBuilder.contents;
import static org.adaptiverestoration.io.tiff.TiffBuilder.image;
import static org.adaptiverestoration.io.tiff.TiffBuilder.ome;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;
import org.adaptiverestoration.image.Numbers;
import org.adaptiverestoration.io.ImageInfo;
import org.adaptiverestoration.io.formats.ImageFile;
import org.adaptiverestoration.testing.Tiffs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Files laid out as the sources of ImageJ, SCIFIO, Micro-Manager and NDTiff write them. */
class TiffDialectsTest {
  private static final int MICRO_MANAGER = 51123;

  @TempDir Path folder;

  private Path write(TiffBuilder tiff) throws IOException {
    return tiff.write(folder.resolve("a.tif"));
  }

  private static TiffBuilder numbered(int planes) {
    return new TiffBuilder().planes(IntStream.range(0, planes).toArray());
  }

  private static ImageInfo info(Path file) {
    return ImageFile.open(file).series().get(0).info();
  }

  private static ByteBuffer bytes() {
    return ByteBuffer.allocate(1000).order(ByteOrder.LITTLE_ENDIAN);
  }

  private static byte[] used(ByteBuffer bytes) {
    return Arrays.copyOf(bytes.array(), bytes.position());
  }

  private static ByteBuffer text(ByteBuffer bytes, String text) {
    return bytes.putInt(text.length()).put(text.getBytes(StandardCharsets.US_ASCII));
  }

  @ParameterizedTest
  @CsvSource({
    "um, 2000000, 13, 3, 0.065",
    "micron, 2000000, 13, 3, 0.065",
    "nm, 2000000, 13, 3, 0.065",
    "micron, 200, 13, 3, 0.065",
    "cm, 2000000, 13, 3, 0.065",
    "um, 200, 13, 2, 0.065",
    "um, 200, 13, 1, 0.065",
    "inch, 254000, 1, 2, 0.1",
    "'', 254000, 1, 2, 0.1",
    "'', 72, 1, 2, NaN",
    "inch, 300, 1, 2, NaN",
    "'', 1200, 1, 2, NaN"
  })
  void resolutionTagsAreReadInTheirOwnUnit(String unit, int pixels, int length, int code, Double um)
      throws IOException {
    TiffBuilder tiff =
        numbered(1).resolution(pixels, length, code).describe("ImageJ=1\nunit=" + unit);
    assertThat(Numbers.rounded(info(write(tiff)).voxelSize().along(0)))
        .isEqualTo(Numbers.rounded(um));
  }

  @Test
  void slicesMayComeBeforeChannels() throws IOException {
    assertThat(
            contents(
                write(
                    numbered(12).describe("ImageJ=1\nchannels=2\nslices=3\nframes=2\norder=zct"))))
        .containsExactly("c2z3t2: 0 3 1 4 2 5 6 9 7 10 8 11");
  }

  @Test
  void scifioListsItsAxesAndScales() throws IOException {
    String lists =
        "SCIFIO=0.45.0\naxes=X,Y,Time,Z,Channel\nlengths=6,4,2,2,2\nscales=65.0,65.0,3.0,0.2,1.0\n"
            + "units=nm,nm,min,\\u00B5m,null\nimages=8\nchannels=2\nslices=2\nframes=2\nunit=nm\n";
    Path file =
        write(numbered(1).resolution(153846, 1000, 3).planes(1, 2, 3, 4, 5, 6, 7).describe(lists));
    assertThat(contents(file)).containsExactly("c2z2t2: 0 4 2 6 1 5 3 7");
    assertThat(info(file).voxelSize()).hasToString("0.065 x 0.065 x 0.2 um");
    assertThat(info(file).calibration().frameInterval).isEqualTo(3);

    TiffBuilder colour = new TiffBuilder().page(2, 2, 8, Arrays.copyOf(new byte[] {1, 2, 3}, 12));
    colour.tag(277, 3).tag(262, 2).describe("SCIFIO=0.45.0\naxes=X,Y,Channel\nlengths=2,2,3");
    assertThat(contents(write(colour))).containsExactly("c3z1t1: 1 2 3");
  }

  @ParameterizedTest
  @CsvSource({"0.065, 0.065 x 0.065 x 0.25 um", "0, NaN x NaN x 0.25 um"})
  void microManagerGivesStepsAndNames(String pixel, String voxel) throws IOException {
    String summary = "{\"z-step_um\": -0.25, \"ChNames\": [\"DAPI\", \"GFP\"]}";
    TiffBuilder tiff =
        new TiffBuilder().header(used(text(bytes().position(24).putInt(2355492), summary)));
    for (int i = 0; i < 4; i++) {
      // A device's own keys must not be taken for the page's.
      String json =
          "{'ChannelIndex': %d, 'SliceIndex': '%d', 'PixelSizeUm': %s, 'UserData': {'SliceIndex': 7}}";
      tiff.planes(i)
          .resolution(153846, 1, 3)
          .text(MICRO_MANAGER, json.formatted(i / 2, i % 2, pixel).replace('\'', '"'));
    }
    Path file = write(tiff);
    assertThat(contents(file)).containsExactly("c2z2t1: 0 2 1 3");
    assertThat(info(file).voxelSize()).hasToString(voxel);
    assertThat(info(file).sliceLabels()).containsExactly("DAPI", "GFP", "DAPI", "GFP");
  }

  @Test
  void ndTiffNamesItsAxesInEachPage() throws IOException {
    TiffBuilder tiff = new TiffBuilder();
    for (int i = 0; i < 8; i++) {
      String json =
          "{'Axes': {'position': 'P%d', 'z': %d, 'channel': '%s'}, 'ZPosition_um_Intended': %s}";
      int z = -(i / 2 % 2);
      tiff.planes(i)
          .text(
              MICRO_MANAGER,
              json.formatted(i / 4, z, i % 2 == 0 ? "GFP" : "Cy5", 9 + z * 0.3).replace('\'', '"'));
    }
    Path file = write(tiff);
    assertThat(contents(file)).containsExactly("c2z2t1: 2 3 0 1", "c2z2t1: 6 7 4 5");
    assertThat(info(file).optics(1).name()).isEqualTo("Cy5");
    assertThat(info(file).voxelSize().along(2)).isEqualTo(0.3);
  }

  @Test
  void ndTiffGoesOnInFurtherFilesAndHasAnIndex() throws IOException {
    ByteBuffer index = bytes();
    List<Path> files =
        List.of(folder.resolve("a_NDTiffStack.tif"), folder.resolve("a_NDTiffStack_1.tif"));
    for (int t = 0; t < 2; t++) {
      new TiffBuilder().planes(5 + t).text(MICRO_MANAGER, "{}").write(files.get(t));
      text(text(index, "{\"time\": " + t + "}"), files.get(t).getFileName().toString());
      index.putInt(8).putInt(6).putInt(4).put(new byte[20]);
    }
    Files.write(folder.resolve("NDTiff.index"), index.array());
    assertThat(contents(files.get(0))).containsExactly("c1z1t2: 5 6");
    assertThat(ImageFile.open(files.get(1)).continues()).contains(files.get(0));
    Files.delete(files.get(1));
    assertThatThrownBy(() -> contents(files.get(0)))
        .hasMessageContaining("a_NDTiffStack_1.tif is missing");
  }

  @ParameterizedTest
  @CsvSource({"on, 0.65 x 0.65 x 0.5 um", "off, NaN x NaN x 0.5 um"})
  void metaSeriesGivesSizesAndOptics(String state, String voxel) throws IOException {
    TiffBuilder tiff = new TiffBuilder();
    for (int z = 0; z < 3; z++) {
      String xml =
          """
          <MetaData><PlaneInfo><prop id="spatial-calibration-state" type="bool" value="%s"/>
          <prop id="spatial-calibration-x" value="0.65"/><prop id="spatial-calibration-y" value="0.65"/>
          <prop id="spatial-calibration-units" value="um"/><prop id="z-position" value="%s"/>
          <custom-prop id="_MagNA_" type="float" value="0.75"/></PlaneInfo></MetaData>""";
      tiff.planes(z).resolution(72, 1, 2).text(270, xml.formatted(state, 1710 + z * 0.5));
    }
    ImageInfo info = info(write(tiff));
    assertThat(info.voxelSize()).hasToString(voxel);
    assertThat(info.optics(0).numericalAperture()).isEqualTo(0.75);
  }

  @Test
  void olderMetaMorphKeepsItsSizeInAPrivateTag() throws IOException {
    byte[] values = used(text(bytes().putInt(65).putInt(100), "um\0"));
    Path file = write(numbered(1).header(values).tag(33628, 3, 1, 4, 8, 5, 8, 6, 16));
    // The tag counts its pairs, not its numbers.
    byte[] all = Files.readAllBytes(file);
    all[new String(all, StandardCharsets.ISO_8859_1).indexOf("\\\u0083\4\0\10") + 4] = 4;
    assertThat(info(Files.write(file, all)).voxelSize()).hasToString("0.65 x 0.65 um");
  }

  @Test
  void aPlaneThatKeptItsStacksDescriptionIsOnePlane() throws IOException {
    for (String stale :
        List.of(
            "ImageJ=1.49i\nimages=2\nslices=2",
            "{\"shape\": [500, 4, 6]}",
            ome("a", image("CZT", 2, 9, 1, "<TiffData/>")))) {
      Path file = write(new TiffBuilder().planes(7).describe(stale));
      assertThat(contents(file)).containsExactly("c1z1t1: 7");
      assertThat(info(file).warnings()).singleElement().asString().contains("one whole plane");
    }
  }

  @Test
  void aStoppedAcquisitionGivesItsCompleteTimePoints() throws IOException {
    for (String planned :
        List.of(
            "ImageJ=1\nimages=18\nslices=2\nframes=9",
            ome("a", image("ZCT", 1, 2, 9, "<TiffData IFD='0' PlaneCount='18'/>")))) {
      Path file = write(numbered(5).describe(planned));
      assertThat(contents(file)).containsExactly("c1z2t2: 0 1 2 3");
      assertThat(info(file).warnings())
          .singleElement()
          .asString()
          .contains("2 complete time points of 9");
    }
    Path plate = write(numbered(3).describe(ome("a", image("CZT", 1, 2, 1, "").repeat(3))));
    assertThat(contents(plate)).containsExactly("c1z2t1: 0 1");
    assertThat(info(plate).warnings()).singleElement().asString().contains("2 of its 3 series");

    String gap = image("CZT", 1, 1, 3, "<TiffData IFD='0'/><TiffData IFD='1' FirstT='2'/>");
    assertThatThrownBy(() -> contents(write(numbered(2).describe(ome("a", gap)))))
        .hasMessageContaining("missing ones are not the last");
  }

  @ParameterizedTest
  @CsvSource({"-1, 0", "4, 1"})
  void aFourthSampleIsLeftOutSilentlyOnlyIfItIsOpaque(byte fourth, int warnings)
      throws IOException {
    byte[] pixels = {1, 2, 3, -1, 1, 2, 3, fourth};
    Path file = write(new TiffBuilder().page(2, 1, 8, pixels).tag(277, 4).tag(262, 2).tag(338, 2));
    assertThat(contents(file)).containsExactly("c3z1t1: 1 2 3");
    assertThat(info(file).warnings()).hasSize(warnings);
  }

  @Test
  void zstdIsDecodedWhateverWindowItStates() throws IOException {
    // By "zstd --ultra -22" from a pipe: a window of 128 MB, and a checksum.
    byte[] frame = HexFormat.of().parseHex("28b52ffd04883d000008030100948010f9c5a0cb");
    TiffBuilder tiff = new TiffBuilder().page(64, 1, 8, frame).tag(259, 50000).tag(317, 2);
    float[] row = Tiffs.load(write(tiff)).values();
    assertThat(IntStream.range(0, 64)).allMatch(x -> row[x] == 3 * (x + 1));
    frame[frame.length - 1]++;
    assertThatThrownBy(() -> Tiffs.load(write(tiff))).hasMessageContaining("does not decompress");
  }
}
