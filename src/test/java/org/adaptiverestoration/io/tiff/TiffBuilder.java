package org.adaptiverestoration.io.tiff;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.adaptiverestoration.io.ImageInfo;
import org.adaptiverestoration.io.ImageSource;
import org.adaptiverestoration.io.formats.ImageFile;

/** Writes TIFF files tag by tag, valid or not, with nothing from the code under test. */
public final class TiffBuilder {
  public static final int WIDTH = 6;
  public static final int HEIGHT = 4;

  private final ByteOrder order;
  private final int word;
  private final List<Map<Integer, Object>> pages = new ArrayList<>();
  private final List<byte[][]> chunks = new ArrayList<>();
  private byte[] header = {};
  private boolean loops;

  public TiffBuilder() {
    this(ByteOrder.LITTLE_ENDIAN, false);
  }

  TiffBuilder(ByteOrder order, boolean big) {
    this.order = order;
    this.word = big ? 8 : 4;
  }

  TiffBuilder page(int width, int height, int bits, byte[]... data) {
    pages.add(new TreeMap<>());
    chunks.add(data);
    return tag(256, width).tag(257, height).tag(258, bits).tag(262, 1);
  }

  /** Adds an 8-bit page filled with each of {@code values}. */
  public TiffBuilder planes(int... values) {
    for (int value : values) {
      byte[] pixels = new byte[WIDTH * HEIGHT];
      Arrays.fill(pixels, (byte) value);
      page(WIDTH, HEIGHT, 8, pixels);
    }
    return this;
  }

  /** Sets a tag of the last page. */
  TiffBuilder tag(int tag, long... values) {
    pages.get(pages.size() - 1).put(tag, values);
    return this;
  }

  TiffBuilder text(int tag, String text) {
    pages.get(pages.size() - 1).put(tag, text);
    return this;
  }

  /** Sets the description of the first page. */
  public TiffBuilder describe(String text) {
    pages.get(0).put(270, text);
    return this;
  }

  /** Sets the resolution tags of the last page to {@code pixels} in {@code length} of a unit. */
  TiffBuilder resolution(int pixels, int length, int unit) {
    pages.get(pages.size() - 1).put(282, new int[] {pixels, length});
    pages.get(pages.size() - 1).put(283, new int[] {pixels, length});
    return tag(296, unit);
  }

  /** Puts {@code bytes} right after the file's signature. */
  TiffBuilder header(byte[] bytes) {
    header = bytes;
    return this;
  }

  TiffBuilder looped() {
    loops = true;
    return this;
  }

  public Path write(Path file) throws IOException {
    ByteBuffer out = ByteBuffer.allocate(1 << 18).order(order);
    out.putShort((short) (order == ByteOrder.BIG_ENDIAN ? 0x4d4d : 0x4949));
    out.putShort((short) (word == 8 ? 43 : 42)).putShort((short) 8).position(2 * word).put(header);
    int link = word;
    for (int page = 0; page < pages.size(); page++) {
      Map<Integer, Object> tags = new TreeMap<>(pages.get(page));
      byte[][] data = chunks.get(page);
      long[] offsets = new long[data.length];
      for (int i = 0; i < data.length; i++) {
        offsets[i] = out.position();
        out.put(data[i]);
      }
      boolean tiled = tags.containsKey(322);
      tags.putIfAbsent(tiled ? 324 : 273, offsets);
      tags.putIfAbsent(tiled ? 325 : 279, Stream.of(data).mapToLong(d -> d.length).toArray());
      link = directory(out, tags, link);
    }
    if (loops) {
      out.put(link, out.array(), word, word);
    }
    return Files.write(file, Arrays.copyOf(out.array(), out.position()));
  }

  /** Appends a directory, points {@code link} at it, and returns the place of its own link. */
  private int directory(ByteBuffer out, Map<Integer, Object> tags, int link) {
    int at = out.position();
    put(out, link, word, at);
    put(out, at, word == 8 ? 8 : 2, tags.size());
    at += word == 8 ? 8 : 2;
    out.position(at + tags.size() * (4 + 2 * word) + word);
    for (Map.Entry<Integer, Object> tag : tags.entrySet()) {
      int type = tag.getValue() instanceof String ? 2 : tag.getValue() instanceof int[] ? 5 : 4;
      byte[] value = bytes(tag.getValue());
      out.putShort(at, tag.getKey().shortValue()).putShort(at + 2, (short) type);
      put(out, at + 4, word, value.length / (type == 2 ? 1 : type == 5 ? 8 : 4));
      if (value.length <= word) {
        out.put(at + 4 + word, value);
      } else {
        put(out, at + 4 + word, word, out.position());
        out.put(value);
      }
      at += 4 + 2 * word;
    }
    return at;
  }

  private byte[] bytes(Object value) {
    if (value instanceof int[] fraction) {
      return bytes(new long[] {fraction[0], fraction[1]});
    } else if (value instanceof long[] numbers) {
      ByteBuffer bytes = ByteBuffer.allocate(4 * numbers.length).order(order);
      Arrays.stream(numbers).forEach(number -> bytes.putInt((int) number));
      return bytes.array();
    }
    return (value + "\0").getBytes(StandardCharsets.UTF_8);
  }

  static void put(ByteBuffer out, int at, int size, long value) {
    for (int i = 0; i < size; i++) {
      out.put(
          at + (out.order() == ByteOrder.BIG_ENDIAN ? size - 1 - i : i), (byte) (value >> 8 * i));
    }
  }

  /** OME-XML for {@code images}, in the file whose identity is {@code uuid}. */
  public static String ome(String uuid, String images) {
    return "<?xml version='1.0'?><OME xmlns='http://www.openmicroscopy.org/Schemas/OME/2016-06'"
        + " UUID='%s'>%s</OME>".formatted(uuid, images);
  }

  /** An OME Image with planes of the usual size. */
  public static String image(String order, int c, int z, int t, String content) {
    return "<Image><Pixels DimensionOrder='XY%s' SizeX='6' SizeY='4' SizeC='%s' SizeZ='%s' SizeT='%s'>%s</Pixels></Image>"
        .formatted(order, c, z, t, content);
  }

  /** A TiffData element for the file {@code name}.ome.tif, whose identity is {@code name} too. */
  public static String inFile(String name, String attributes) {
    return "<TiffData %s><UUID FileName='%s.ome.tif'>%s</UUID></TiffData>"
        .formatted(attributes, name, name);
  }

  /** The first pixel of each plane of each series; channels run fastest, then slices. */
  public static List<String> contents(Path file) {
    List<String> series = new ArrayList<>();
    for (ImageSource source : ImageFile.open(file).series()) {
      ImageInfo info = source.info();
      int slices = info.shape().depth();
      StringBuilder text =
          new StringBuilder("c" + info.channels() + "z" + slices + "t" + info.frames() + ":");
      for (int i = 0; i < info.channels() * slices * info.frames(); i++) {
        int c = info.channels();
        text.append(' ')
            .append((int) source.readPlane(i % c, i / c % slices, i / c / slices).get(0, 0, 0));
      }
      series.add(text.toString());
    }
    return series;
  }
}
