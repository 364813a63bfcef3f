package org.adaptiverestoration.io.tiff;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.awt.Color;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.zip.DeflaterOutputStream;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.stream.ImageOutputStream;
import org.adaptiverestoration.image.Box;
import org.adaptiverestoration.image.Shape;
import org.adaptiverestoration.image.Volume;
import org.adaptiverestoration.io.ImageSource;
import org.adaptiverestoration.io.PixelType;
import org.adaptiverestoration.io.formats.ImageFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TiffPixelsTest {
  @TempDir Path folder;

  private ImageSource open(TiffBuilder tiff) throws IOException {
    return ImageFile.open(tiff.write(folder.resolve("a.tif"))).series().get(0);
  }

  @ParameterizedTest
  @CsvSource({
    "8, 1, ff, 255, UINT8",
    "8, 2, 80, -128, INT16",
    "16, 1, fffe, 65534, UINT16",
    "16, 2, 8001, -32767, INT16",
    "24, 1, 010203, 66051, FLOAT32",
    "32, 1, ff000000, 4278190080, FLOAT32",
    "32, 2, fffffffd, -3, FLOAT32",
    "64, 1, 8000000000000000, 9223372036854775808, FLOAT32",
    "16, 3, c500, -5, FLOAT32",
    "16, 3, 0001, 5.9604645e-8, FLOAT32",
    "16, 3, fc00, -Infinity, FLOAT32",
    "32, 3, 40490fdb, 3.1415927, FLOAT32",
    "64, 3, c004000000000000, -2.5, FLOAT32"
  })
  void samplesKeepTheirValueInEitherByteOrder(
      int bits, int format, String hex, float value, PixelType type) throws IOException {
    for (ByteOrder order : List.of(ByteOrder.BIG_ENDIAN, ByteOrder.LITTLE_ENDIAN)) {
      for (boolean big : List.of(false, true)) {
        ByteBuffer row = ByteBuffer.allocate(bits / 4).order(order);
        TiffBuilder.put(row, bits / 8, bits / 8, Long.parseUnsignedLong(hex, 16));
        ImageSource source =
            open(new TiffBuilder(order, big).page(2, 1, bits, row.array()).tag(339, format));
        assertThat(source.read(0, 0).values()).containsExactly(0, value);
        assertThat(source.info().type()).isEqualTo(type);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "1, a060, 1 0 1 0 1 1",
    "4, 1230def0, 1 2 3 13 14 15",
    "12, 001002abc0fff0001000, 1 2 2748 4095 0 256"
  })
  void packedRowsStartOnAByte(int bits, String hex, String values) throws IOException {
    Volume read = open(new TiffBuilder().page(3, 2, bits, HexFormat.of().parseHex(hex))).read(0, 0);
    assertThat(IntStream.range(0, 6).mapToObj(i -> "" + (int) read.values()[i]))
        .containsExactly(values.split(" "));
  }

  @ParameterizedTest
  @CsvSource({
    "None, true",
    "LZW, false",
    "LZW, true",
    "ZLib, true",
    "Deflate, false",
    "PackBits, false"
  })
  void anyBoxOfWhatTheJdkWroteIsRight(String compression, boolean tiled) throws IOException {
    Random random = new Random(1);
    BufferedImage picture = new BufferedImage(701, 53, BufferedImage.TYPE_USHORT_GRAY);
    Volume truth =
        Volume.generate(new Shape(701, 53), (x, y, z) -> y < 20 ? 7 : random.nextInt(65536));
    picture.getRaster().setSamples(0, 0, 701, 53, 0, truth.values());
    ImageSource source = writtenByJdk(picture, compression, tiled);
    assertThat(source.read(0, 0).values()).isEqualTo(truth.values());
    for (int i = 0; i < 30; i++) {
      int x = random.nextInt(701);
      int y = random.nextInt(53);
      Box box =
          new Box(x, y, 0, new Shape(1 + random.nextInt(701 - x), 1 + random.nextInt(53 - y)));
      assertThat(source.read(0, 0, box).values()).isEqualTo(truth.crop(box).values());
    }
  }

  @Test
  void jpegPagesComeOutAsRgb() throws IOException {
    BufferedImage picture = new BufferedImage(32, 32, BufferedImage.TYPE_3BYTE_BGR);
    IntStream.range(0, 1024).forEach(i -> picture.setRGB(i % 32, i / 32, 0xc86432));
    ImageSource source = writtenByJdk(picture, "JPEG", false);
    assertThat(source.info().type()).isEqualTo(PixelType.RGB);
    for (int c = 0; c < 3; c++) {
      assertThat(source.read(c, 0).get(9, 9, 0)).isCloseTo(200 >> c, within(3f));
    }
  }

  private ImageSource writtenByJdk(BufferedImage picture, String compression, boolean tiled)
      throws IOException {
    Iterator<ImageWriter> writers = ImageIO.getImageWritersByFormatName("tiff");
    ImageWriter writer = writers.next();
    while (!writer.getClass().getName().startsWith("com.sun.")) {
      writer = writers.next();
    }
    ImageWriteParam settings = writer.getDefaultWriteParam();
    if (!compression.equals("None")) {
      settings.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
      settings.setCompressionType(compression);
    }
    if (tiled) {
      settings.setTilingMode(ImageWriteParam.MODE_EXPLICIT);
      settings.setTiling(256, 32, 0, 0);
    }
    Path file = folder.resolve("jdk.tif");
    try (ImageOutputStream out = ImageIO.createImageOutputStream(file.toFile())) {
      writer.setOutput(out);
      writer.write(null, new IIOImage(picture, null, null), settings);
    }
    return ImageFile.open(file).series().get(0);
  }

  private static byte[] deflated(String hex) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = new DeflaterOutputStream(bytes)) {
      out.write(HexFormat.of().parseHex(hex));
    }
    return bytes.toByteArray();
  }

  @Test
  void predictorsAreUndone() throws IOException {
    TiffBuilder twoSamples = new TiffBuilder().page(2, 1, 16, deflated("ff000500" + "0200ffff"));
    ImageSource integers = open(twoSamples.tag(259, 8).tag(317, 2).tag(277, 2));
    assertThat(integers.read(0, 0).values()).containsExactly(255, 257);
    assertThat(integers.read(1, 0).values()).containsExactly(5, 4);
    // 1 and 2 are 3f800000 and 40000000; split by rank that is 3f 40 80 00 00 00 00 00.
    TiffBuilder floats = new TiffBuilder().page(2, 1, 32, deflated("3f01408000000000"));
    assertThat(open(floats.tag(259, 8).tag(317, 3).tag(339, 3)).read(0, 0).values())
        .containsExactly(1, 2);
  }

  @Test
  void aWrongChecksumIsNoticed() throws IOException {
    byte[] data = deflated("01020304");
    data[data.length - 1]++;
    ImageSource source = open(new TiffBuilder().page(2, 2, 8, data).tag(259, 8));
    assertThatThrownBy(() -> source.read(0, 0)).hasMessageContaining("damaged");
  }

  @Test
  void aLookupTableKeepsItsIndicesAndAPaletteBecomesColours() throws IOException {
    long[] green = new long[768];
    IntStream.range(0, 256).forEach(i -> green[256 + i] = 257 * i);
    ImageSource lut = open(new TiffBuilder().planes(9).tag(262, 3).tag(320, green));
    assertThat(lut.read(0, 0).get(0, 0, 0)).isEqualTo(9);
    assertThat(lut.info().luts().get(0).getRGB(255)).isEqualTo(Color.GREEN.getRGB());

    long[] shuffled = new Random(2).longs(768, 0, 65536).toArray();
    ImageSource photo = open(new TiffBuilder().planes(9).tag(262, 3).tag(320, shuffled));
    assertThat(photo.info().type()).isEqualTo(PixelType.RGB);
    assertThat(photo.read(2, 0).get(0, 0, 0)).isEqualTo(shuffled[512 + 9] >> 8);
  }

  @ParameterizedTest
  @ValueSource(
      ints = {
        BufferedImage.TYPE_BYTE_GRAY,
        BufferedImage.TYPE_USHORT_GRAY,
        BufferedImage.TYPE_INT_ARGB
      })
  void pngKeepsItsStoredValues(int type) throws IOException {
    BufferedImage picture = new BufferedImage(3, 2, type);
    int value = type == BufferedImage.TYPE_USHORT_GRAY ? 40001 : 50;
    picture.getRaster().setSample(2, 1, 0, value);
    Path file = folder.resolve("named-wrongly.tif");
    ImageIO.write(picture, "png", file.toFile());
    ImageSource source = ImageFile.open(file).series().get(0);
    assertThat(source.read(0, 0).values()).containsExactly(0, 0, 0, 0, 0, value);
    assertThat(source.info().channels()).isEqualTo(type == BufferedImage.TYPE_INT_ARGB ? 3 : 1);
  }
}
