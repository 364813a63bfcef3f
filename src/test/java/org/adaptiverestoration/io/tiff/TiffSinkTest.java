package org.adaptiverestoration.io.tiff;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import ij.IJ;
import ij.ImagePlus;
import ij.gui.ImageRoi;
import ij.gui.OvalRoi;
import ij.gui.Overlay;
import ij.io.FileSaver;
import ij.io.Opener;
import ij.measure.Calibration;
import ij.process.ColorProcessor;
import ij.process.LUT;
import java.awt.Color;
import java.awt.Rectangle;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.adaptiverestoration.image.Box;
import org.adaptiverestoration.image.Shape;
import org.adaptiverestoration.image.Volume;
import org.adaptiverestoration.io.ImageInfo;
import org.adaptiverestoration.io.ImagePlusSource;
import org.adaptiverestoration.io.ImageSource;
import org.adaptiverestoration.io.PixelType;
import org.adaptiverestoration.io.formats.ImageFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TiffSinkTest {
  private static final Shape SHAPE = new Shape(7, 5, 3);
  private static final String TEXT = "Größe = 5 µm\n細胞 \uD83D\uDD2C";

  @TempDir Path folder;

  private static Volume pixels(ImageInfo info, int channel, int frame) {
    double offset =
        info.type() == PixelType.INT16 ? -90 : info.type() == PixelType.FLOAT32 ? -0.5 : 0;
    return Volume.generate(
        info.shape(), (x, y, z) -> SHAPE.index(x, y, z) + 40 * channel + 7 * frame + offset);
  }

  private static ImageInfo described(PixelType type, int channels) {
    ImageInfo info = new ImageInfo(SHAPE, channels, 2, type);
    Calibration calibration = new Calibration();
    calibration.setUnit("um");
    calibration.pixelWidth = 0.065;
    calibration.pixelHeight = 0.1083;
    calibration.pixelDepth = 0.2;
    calibration.xOrigin = -3;
    calibration.frameInterval = 1.5;
    calibration.setTimeUnit("min");
    LUT lut = LUT.createLutFromColor(Color.MAGENTA);
    lut.min = 3;
    lut.max = 99;
    Overlay overlay = new Overlay(new OvalRoi(1, 2, 3, 2));
    overlay.add(new ImageRoi(2, 1, new ColorProcessor(2, 1, new int[] {0xff0000, 0x00ff00})));
    overlay.drawLabels(true);
    List<String> labels =
        IntStream.range(0, info.stackSize()).mapToObj(i -> i == 1 ? null : "é" + i).toList();
    return info.withCalibration(calibration)
        .withLuts(Collections.nCopies(type == PixelType.RGB ? 0 : channels, lut))
        .withDisplayMode(IJ.COMPOSITE)
        .withSliceLabels(labels)
        .withText(TEXT)
        .withOverlay(overlay);
  }

  /** Writes each volume as two pieces, the later one first. */
  private Path write(ImageInfo layout, ImageInfo info, long large) {
    Path file = folder.resolve("out.tif");
    try (TiffSink sink = new TiffSink(file, layout, large)) {
      for (int i = info.channels() * info.frames() - 1; i >= 0; i--) {
        int channel = i % info.channels();
        int frame = i / info.channels();
        Volume all = pixels(info, channel, frame);
        sink.write(channel, frame, 4, 0, 0, all.crop(new Box(4, 0, 0, new Shape(3, 5, 3))));
        sink.write(channel, frame, 0, 0, 0, all.crop(Box.of(new Shape(4, 5, 3))));
      }
      sink.finish(info);
      sink.publish();
    }
    return file;
  }

  private static void assertHolds(ImageSource source, ImageInfo expected) {
    ImageInfo info = source.info();
    assertThat(List.of(info.type(), info.shape(), info.channels(), info.frames()))
        .containsExactly(expected.type(), SHAPE, expected.channels(), 2);
    for (int i = 0; i < 2 * info.channels(); i++) {
      assertThat(source.read(i / 2, i % 2).values()).isEqualTo(pixels(info, i / 2, i % 2).values());
    }
    Calibration calibration = info.calibration();
    assertThat(info.voxelSize()).hasToString("0.065 x 0.1083 x 0.2 um");
    assertThat(List.of(calibration.xOrigin, calibration.frameInterval, calibration.getTimeUnit()))
        .containsExactly(-3.0, 1.5, "min");
    assertThat(calibration.calibrated()).isFalse();
    assertThat(info.text()).isEqualTo(expected.text());
    assertThat(info.sliceLabels()).isEqualTo(expected.sliceLabels());
    assertThat(info.luts()).hasSameSizeAs(expected.luts());
    for (LUT lut : info.luts()) {
      assertThat(List.of(lut.getRGB(255), lut.min, lut.max))
          .containsExactly(Color.MAGENTA.getRGB(), 3.0, 99.0);
    }
    Overlay overlay = info.overlay().orElseThrow();
    assertThat(overlay.get(0).getBounds()).isEqualTo(new Rectangle(1, 2, 3, 2));
    assertThat(((ImageRoi) overlay.get(1)).getProcessor().get(1) & 0xffffff).isEqualTo(0x00ff00);
    assertThat(overlay.getDrawLabels()).isTrue();
  }

  @ParameterizedTest
  @CsvSource({
    "UINT8, 1",
    "UINT8, 2",
    "UINT16, 1",
    "UINT16, 3",
    "INT16, 1",
    "INT16, 2",
    "FLOAT32, 1",
    "FLOAT32, 2",
    "RGB, 3"
  })
  void imageJAndWeReadEachOthersFiles(PixelType type, int channels) {
    ImageInfo info = described(type, channels);
    for (long large : List.of(0L, Long.MAX_VALUE)) {
      Path file = write(info, info, large);
      assertHolds(ImageFile.open(file).series().get(0), info);
      assertThat(ImageFile.open(file).series().get(0).info().voxelSize().along(1))
          .isEqualTo(0.1083);
      ImagePlus opened = new Opener().openImage(file.toString());
      assertHolds(new ImagePlusSource(opened), info);
      Path again = folder.resolve("again.tif");
      new FileSaver(opened).saveAsTiff(again.toString());
      assertHolds(ImageFile.open(again).series().get(0), info);
    }
  }

  @Test
  void aHeaderThatOutgrowsItsRoomMovesThePixels() {
    ImageInfo layout = described(PixelType.UINT16, 2);
    ImageInfo info = layout.withText("x".repeat(600_000));
    assertHolds(ImageFile.open(write(layout, info, 0)).series().get(0), info);
  }

  /** The file is sparse, so this takes neither time nor space. */
  @Test
  void aFileOfFiveGigabytesIsReadBack() {
    ImageInfo info =
        new ImageInfo(new Shape(1024, 1024, 600), 2, 1, PixelType.FLOAT32).withText(TEXT);
    Path file = folder.resolve("large.tif");
    try (TiffSink sink = TiffSink.create(file, info)) {
      sink.write(1, 0, 1023, 1023, 599, Volume.constant(new Shape(1, 1), 42));
      sink.finish(info);
      sink.publish();
    }
    ImageSource source = ImageFile.open(file).series().get(0);
    assertThat(source.readPlane(1, 599, 0).get(1023, 1023, 0)).isEqualTo(42);
    ImagePlus virtual = IJ.openVirtual(file.toString());
    assertThat(virtual.getDimensions()).containsExactly(1024, 1024, 2, 600, 1);
    assertThat(virtual.getInfoProperty()).isEqualTo(TEXT);
    assertThat(virtual.getStack().getProcessor(1200).getf(1023, 1023)).isEqualTo(42);
  }

  @Test
  void anUnpublishedFileLeavesTheOldOneAndNothingElse() throws IOException {
    Path file = Files.writeString(folder.resolve("out.tif"), "old");
    try (TiffSink sink = TiffSink.create(file, described(PixelType.UINT8, 1))) {
      sink.write(0, 0, 0, 0, 0, new Volume(SHAPE));
      assertThatThrownBy(sink::publish).isInstanceOf(IllegalStateException.class);
    }
    assertThat(file).hasContent("old");
    assertThat(folder.toFile().list()).containsExactly("out.tif");
  }

  @Test
  void whatCannotBeWrittenIsRefusedAtTheStart() {
    ImageInfo small = described(PixelType.UINT8, 1);
    assertThatThrownBy(() -> TiffSink.create(folder.resolve("no/out.tif"), small))
        .hasMessageEndingWith("out.tif: its folder does not exist.");
    assertThatThrownBy(() -> TiffSink.create(folder, small))
        .hasMessageEndingWith("it is a folder.");
    ImageInfo petabyte = new ImageInfo(new Shape(30000, 30000, 1000), 1, 300, PixelType.FLOAT32);
    assertThatThrownBy(() -> TiffSink.create(folder.resolve("out.tif"), petabyte))
        .hasMessageEndingWith("MB free.");
    assertThat(folder).isEmptyDirectory();
  }
}
