package org.adaptiverestoration.io.tiff;

import static org.adaptiverestoration.io.tiff.TiffBuilder.contents;
import static org.adaptiverestoration.io.tiff.TiffBuilder.image;
import static org.adaptiverestoration.io.tiff.TiffBuilder.inFile;
import static org.adaptiverestoration.io.tiff.TiffBuilder.ome;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import ij.IJ;
import ij.ImagePlus;
import ij.io.FileSaver;
import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.adaptiverestoration.image.RestorationException;
import org.adaptiverestoration.image.Shape;
import org.adaptiverestoration.io.ImageInfo;
import org.adaptiverestoration.io.ImageSource;
import org.adaptiverestoration.io.PixelType;
import org.adaptiverestoration.io.formats.ImageFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RefusedFilesTest {
  @TempDir Path folder;

  private void assertRefused(TiffBuilder tiff, String reason) throws IOException {
    assertRefused(tiff.write(folder.resolve("bad.tif")), reason);
  }

  private static void assertRefused(Path file, String reason) {
    assertThatThrownBy(() -> ImageFile.open(file))
        .isInstanceOf(RestorationException.class)
        .hasMessageContainingAll(file.toString(), reason)
        .hasMessageNotContaining("\n");
  }

  private List<Path> samples() throws IOException {
    ImageInfo info = new ImageInfo(new Shape(5, 3, 2), 2, 1, PixelType.UINT16).withText("note");
    info = info.withLuts(List.of(info.lutOrDefault(0), info.lutOrDefault(1)));
    try (TiffSink sink = TiffSink.create(folder.resolve("ours.tif"), info)) {
      sink.finish(info);
      sink.publish();
    }
    ImagePlus stack = IJ.createImage("", "8-bit ramp", 5, 3, 3);
    new FileSaver(stack).saveAsTiff(folder.resolve("ij.tif").toString());
    ImageIO.write(stack.getBufferedImage(), "png", folder.resolve("a.png").toFile());
    ImageIO.write(stack.getBufferedImage(), "jpg", folder.resolve("a.jpg").toFile());
    new TiffBuilder(ByteOrder.BIG_ENDIAN, true).planes(1, 2, 3).write(folder.resolve("big.tif"));
    new TiffBuilder()
        .planes(1, 2)
        .describe(ome("a", image("CZT", 2, 1, 1, "<TiffData IFD='0' PlaneCount='2'/>")))
        .write(folder.resolve("ome.tif"));
    new TiffBuilder()
        .planes(1, 2)
        .describe("{\"shape\": [2, 4, 6], \"axes\": \"TYX\"}")
        .write(folder.resolve("shaped.tif"));
    try (Stream<Path> files = Files.list(folder)) {
      return files.sorted().toList();
    }
  }

  @Test
  void aFileCutAnywhereIsRefused() throws IOException {
    for (Path sample : samples()) {
      byte[] whole = Files.readAllBytes(sample);
      for (int length = 0; length < whole.length; length += length < 600 ? 1 : 7) {
        assertRefused(Files.write(sample, Arrays.copyOf(whole, length)), "truncated");
      }
    }
  }

  @Test
  void randomDamageGivesAnImageOrOneLine() throws IOException {
    Random random = new Random(3);
    int refused = 0;
    for (Path sample : samples()) {
      byte[] whole = Files.readAllBytes(sample);
      for (int trial = 0; trial < Integer.getInteger("trials", 150); trial++) {
        byte[] damaged = whole.clone();
        for (int hit = 0; hit < 2; hit++) {
          damaged[random.nextInt(Math.min(600, whole.length))] =
              (byte) (random.nextInt(4) == 0 ? -1 : random.nextInt(1 << random.nextInt(9)));
        }
        try {
          assertThat(contents(Files.write(sample, damaged))).isNotEmpty();
        } catch (RestorationException e) {
          assertThat(e).hasMessageStartingWith("Cannot read");
          refused++;
        }
      }
    }
    assertThat(refused).isGreaterThan(200);
  }

  @Test
  void absurdHeadersAreRefusedOnOpening() throws IOException {
    assertRefused(
        new TiffBuilder().page(2_000_000_000, 2_000_000_000, 16, new byte[9]), "limits are");
    assertRefused(new TiffBuilder().page(40000, 40000, 16, new byte[9]), "truncated");
    assertRefused(new TiffBuilder().page(40000, 40000, 16, new byte[9]).tag(259, 8), "truncated");
    assertRefused(new TiffBuilder().page(40000, 40000, 8, new byte[9]).tag(259, 7), "truncated");
    assertRefused(new TiffBuilder().page(0, 4, 8, new byte[9]), "damaged");
    assertRefused(new TiffBuilder().planes(1).tag(277, 60000), "samples");
    assertRefused(new TiffBuilder().planes(1).describe("ImageJ=1\nimages=2000000000"), "limit is");
    assertRefused(
        new TiffBuilder().planes(1).describe(ome("a", image("CZT", 99999, 99999, 99999, ""))),
        "limit is");
    assertRefused(new TiffBuilder().planes(1, 2).looped(), "loop");
  }

  @Test
  void missingPlanesAreRefused() throws IOException {
    assertRefused(new TiffBuilder().planes(1, 2).describe("ImageJ=1\nimages=3"), "2 of 3 planes");
    assertRefused(
        new TiffBuilder().planes(1, 2).describe(ome("a", image("CZT", 1, 3, 1, "<TiffData/>"))),
        "2 of 3 planes");
    assertRefused(
        new TiffBuilder().planes(1, 2).describe("ImageJ=1\nimages=2\nchannels=3"), "axes");
  }

  @Test
  void xmlReachesNoOtherFile() throws IOException {
    Path other = Files.writeString(folder.resolve("other.txt"), "private");
    String xml =
        ome("a", image("CZT", 1, 1, 1, "&e;"))
            .replace("<OME", "<!DOCTYPE OME [<!ENTITY e SYSTEM '" + other.toUri() + "'>]><OME");
    assertRefused(new TiffBuilder().planes(1).describe(xml), "DTD");
    assertRefused(
        new TiffBuilder().planes(1).describe(ome("a", image("CZT", 1, 1, 1, inFile("../b", "")))),
        "outside its folder");
  }

  @Test
  void otherFormatsAreNamed() throws IOException {
    assertRefused(Files.writeString(folder.resolve("a.ND2"), "whatever"), "Nikon ND2");
    assertRefused(Files.writeString(folder.resolve("a.lif"), "whatever"), "Leica LIF");
    assertRefused(Files.writeString(folder.resolve("a.tif"), "ZISRAWFILE"), "Zeiss CZI");
    assertRefused(new TiffBuilder().planes(1).tag(34412, 1).planes(2), "Zeiss LSM");
    assertRefused(new TiffBuilder().planes(1).tag(259, 34925), "LZMA");
    assertRefused(Files.writeString(folder.resolve("a.png"), "<html>"), "not a TIFF, PNG or JPEG");
    assertRefused(folder.resolve("absent.tif"), "no such file");
  }

  @Test
  void aFileThatIsReplacedMidwayIsNotMixedWithItself() throws IOException {
    Path file = new TiffBuilder().planes(1).write(folder.resolve("a.tif"));
    ImageSource source = ImageFile.open(file).series().get(0);
    new TiffBuilder().planes(2, 3).write(file);
    assertThatThrownBy(() -> source.read(0, 0)).hasMessageContaining("changed while");
  }
}
