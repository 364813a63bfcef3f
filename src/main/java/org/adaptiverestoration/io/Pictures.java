package org.adaptiverestoration.io;

import com.twelvemonkeys.imageio.plugins.tiff.TIFFImageReaderSpi;
import ij.IJ;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.IndexColorModel;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.zip.CRC32;
import javax.imageio.IIOException;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.stream.ImageInputStream;
import org.adaptiverestoration.image.Box;
import org.adaptiverestoration.image.Shape;

/** What ImageIO decodes: PNG, JPEG, and TIFF pages with JPEG or fax compression. */
final class Pictures {
  private static final int CHECKED_AT_ONCE = 1 << 16;

  private Pictures() {}

  /** A PNG or JPEG file with its stored values: no gamma is applied, and alpha is left out. */
  static PlaneSource open(InputFile file, String format) throws IOException {
    if (format.equals("png")) {
      checkChunks(file);
    }
    ImageReader reader = jdkReader(format);
    BufferedImage picture = decode(reader, file, 0);
    ColorModel model = picture.getColorModel();
    boolean indexed = model instanceof IndexColorModel;
    int channels = indexed ? 1 : model.getNumColorComponents();
    if (channels > 3) {
      throw new IOException("it is a CMYK picture; save it as RGB");
    }
    PixelType type =
        picture.getSampleModel().getSampleSize(0) > 8
            ? PixelType.UINT16
            : channels == 3 ? PixelType.RGB : PixelType.UINT8;
    ImageInfo info =
        new ImageInfo(new Shape(picture.getWidth(), picture.getHeight()), channels, 1, type)
            .withDisplayMode(channels == 3 && type != PixelType.RGB ? IJ.COMPOSITE : 0);
    PlaneSource source =
        new PlaneSource(
            file.path(), info, (c, z, t) -> (box, out, to) -> copy(picture, c, box, out, to));
    if (!indexed) {
      return source;
    }
    Palette palette = Palette.of((IndexColorModel) model);
    // Optimisers store grey pictures as a list of the levels that occur.
    return palette.isLookupTable() && !palette.isGrey()
        ? source.withInfo(info.withLuts(Collections.singletonList(palette.toLut())))
        : source.through(palette);
  }

  /** ImageIO compares no checksums, and would turn one wrong bit into a wrong picture. */
  private static void checkChunks(InputFile png) throws IOException {
    try (FileChannel channel = png.open()) {
      String type = "";
      for (long at = 8; !type.equals("IEND"); ) {
        ByteBuffer head = InputFile.read(channel, at, 8);
        type = new String(head.array(), 4, 4, StandardCharsets.ISO_8859_1);
        long end = at + 8 + TiffDirectory.unsigned(head, 0, 4);
        int stated = InputFile.read(channel, end, 4).getInt();
        CRC32 checksum = new CRC32();
        for (long from = at + 4; from < end; from += CHECKED_AT_ONCE) {
          checksum.update(
              InputFile.read(channel, from, (int) Math.min(CHECKED_AT_ONCE, end - from)));
        }
        // Chunks whose names start in lower case hold nothing that the pixels depend on.
        if (stated != (int) checksum.getValue() && !Character.isLowerCase(type.charAt(0))) {
          throw FileErrors.damaged("a checksum is wrong");
        }
        at = end + 4;
      }
    }
  }

  /** Fiji registers other readers, which would make results depend on what is installed. */
  private static ImageReader jdkReader(String format) throws IOException {
    for (Iterator<ImageReader> all = ImageIO.getImageReadersByFormatName(format); all.hasNext(); ) {
      ImageReader reader = all.next();
      if (reader.getClass().getName().startsWith("com.sun.imageio.")) {
        return reader;
      }
    }
    throw new IOException("this Java has no reader for " + format);
  }

  static void tiffPlane(TiffDirectory page, int sample, Box box, float[] out, int to)
      throws IOException {
    ImageReader reader = new TIFFImageReaderSpi().createReaderInstance(null);
    BufferedImage picture = decode(reader, page.file(), page.index());
    Plane plane = (part, into, from) -> copy(picture, sample, part, into, from);
    int white = (1 << page.number(Tag.BITS_PER_SAMPLE, 1)) - 1;
    // The library inverts grey white-is-zero pages, which elsewhere keep their stored values.
    boolean inverted = white > 1 && page.number(Tag.PHOTOMETRIC, -1) == TiffPage.WHITE_IS_ZERO;
    (inverted ? plane.map(value -> white - value) : plane).read(box, out, to);
  }

  private static BufferedImage decode(ImageReader reader, InputFile file, int index)
      throws IOException {
    List<String> warnings = new ArrayList<>();
    reader.addIIOReadWarningListener((source, warning) -> warnings.add(warning));
    try (FileChannel channel = file.open();
        ImageInputStream in = new ChannelImageInput(channel)) {
      reader.setInput(in, false, false);
      ImageTypeSpecifier type = reader.getRawImageType(index);
      int bits = type == null ? 32 : type.getColorModel().getPixelSize();
      Limits.checkDecodable(reader.getWidth(index), reader.getHeight(index), bits, file.size());
      BufferedImage picture = reader.read(index);
      // The JPEG decoder paints what is missing grey, and only warns.
      if (warnings.toString().matches("(?is).*(truncated|premature|corrupt).*")) {
        throw new IIOException(warnings.get(0));
      }
      return picture;
    } catch (IIOException | EOFException | RuntimeException e) {
      String detail = Objects.toString(e.getMessage(), "it ends too soon");
      throw new IOException("it is truncated or damaged (" + detail + ")", e);
    } finally {
      reader.dispose();
    }
  }

  private static void copy(BufferedImage picture, int band, Box box, float[] out, int to) {
    int[] row = new int[box.shape().width()];
    for (int y = 0; y < box.shape().height(); y++) {
      picture.getRaster().getSamples(box.start(0), box.start(1) + y, row.length, 1, band, row);
      for (int x = 0; x < row.length; x++) {
        out[to + y * row.length + x] = row[x];
      }
    }
  }
}
