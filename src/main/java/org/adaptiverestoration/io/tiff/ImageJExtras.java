package org.adaptiverestoration.io.tiff;

import ij.gui.Overlay;
import ij.gui.Roi;
import ij.io.RoiDecoder;
import ij.io.RoiEncoder;
import ij.process.LUT;
import java.awt.image.IndexColorModel;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.adaptiverestoration.io.ImageInfo;
import org.adaptiverestoration.io.PixelType;

/**
 * ImageJ's private TIFF tag, with Info, slice labels, display ranges, LUTs and the overlay. Its
 * first block lists the type and number of the others; a second tag gives the length of each.
 */
final class ImageJExtras {
  private static final int MAGIC = 0x494a494a;
  private static final int INFO = 0x696e666f;
  private static final int LABELS = 0x6c61626c;
  private static final int RANGES = 0x72616e67;
  private static final int LUTS = 0x6c757473;
  private static final int OVERLAY = 0x6f766572;

  private final ByteOrder order;
  private final Map<Integer, List<byte[]>> blocks = new LinkedHashMap<>();

  private ImageJExtras(ByteOrder order) {
    this.order = order;
  }

  /** {@code bare} with what the tag holds. Entries that do not fit the image are left out. */
  static ImageInfo read(TiffDirectory tags, ImageInfo bare) throws IOException {
    long[] lengths = tags.numbers(Tag.IMAGEJ_BYTE_COUNTS);
    ByteBuffer bytes = tags.bytes(Tag.IMAGEJ_METADATA);
    if (lengths.length < 2
        || lengths[0] < 4
        || Arrays.stream(lengths).anyMatch(length -> length < 0 || length > bytes.capacity())
        || Arrays.stream(lengths).sum() > bytes.capacity()) {
      return bare;
    }
    // A program that changes a file's byte order leaves this tag as it was.
    bytes.order(bytes.get(0) == 'I' ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    ImageJExtras extras = new ImageJExtras(bytes.order());
    int block = 1;
    int from = (int) lengths[0];
    for (int at = 4; at + 8 <= lengths[0] && bytes.getInt(0) == MAGIC; at += 8) {
      for (int i = 0; i < bytes.getInt(at + 4) && block < lengths.length; i++) {
        int to = from + (int) lengths[block++];
        extras.add(bytes.getInt(at), Arrays.copyOfRange(bytes.array(), from, to));
        from = to;
      }
    }
    return extras.appliedTo(bare);
  }

  private void add(int type, byte[] block) {
    blocks.computeIfAbsent(type, key -> new ArrayList<>()).add(block);
  }

  private List<byte[]> all(int type) {
    return blocks.getOrDefault(type, Collections.emptyList());
  }

  private ImageInfo appliedTo(ImageInfo bare) {
    ImageInfo info = all(INFO).isEmpty() ? bare : bare.withText(text(all(INFO).get(0)));
    if (!all(LABELS).isEmpty() && all(LABELS).size() <= info.stackSize()) {
      String[] labels = new String[info.stackSize()];
      for (int i = 0; i < all(LABELS).size(); i++) {
        labels[i] = all(LABELS).get(i).length == 0 ? null : text(all(LABELS).get(i));
      }
      info = info.withSliceLabels(Arrays.asList(labels));
    }
    return (info.type() == PixelType.RGB ? info : withLuts(info)).withOverlay(overlay());
  }

  private String text(byte[] block) {
    return ByteBuffer.wrap(block).order(order).asCharBuffer().toString();
  }

  private ImageInfo withLuts(ImageInfo info) {
    byte[] ranges = all(RANGES).isEmpty() ? new byte[0] : all(RANGES).get(0);
    boolean hasRanges = ranges.length >= 16 * info.channels();
    boolean hasTables =
        all(LUTS).size() >= info.channels() && all(LUTS).stream().allMatch(t -> t.length == 768);
    if (!hasRanges && !hasTables) {
      return info;
    }
    List<LUT> luts = new ArrayList<>();
    for (int c = 0; c < info.channels(); c++) {
      LUT lut = info.lutOrDefault(c);
      if (hasTables) {
        byte[] table = all(LUTS).get(c);
        IndexColorModel colours =
            new IndexColorModel(
                8,
                256,
                table,
                Arrays.copyOfRange(table, 256, 512),
                Arrays.copyOfRange(table, 512, 768));
        lut = new LUT(colours, lut.min, lut.max);
      }
      if (hasRanges) {
        lut.min = ByteBuffer.wrap(ranges).order(order).getDouble(16 * c);
        lut.max = ByteBuffer.wrap(ranges).order(order).getDouble(16 * c + 8);
      }
      luts.add(lut);
    }
    return info.withLuts(luts);
  }

  private Overlay overlay() {
    Overlay overlay = null;
    for (byte[] block : all(OVERLAY)) {
      Roi roi;
      try {
        roi = RoiDecoder.openFromByteArray(block);
      } catch (RuntimeException damagedMark) {
        continue;
      }
      if (roi != null) {
        // The first mark carries the options of the whole overlay.
        overlay = overlay == null ? roi.getPrototypeOverlay().create() : overlay;
        overlay.add(roi);
      }
    }
    return overlay;
  }

  /** The blocks for {@code info}, their list first; none if there is nothing to record. */
  static List<byte[]> write(ImageInfo info, ByteOrder order, boolean withLuts) {
    ImageJExtras extras = new ImageJExtras(order);
    if (!info.text().isEmpty()) {
      extras.addText(INFO, info.text());
    }
    if (info.sliceLabels().stream().anyMatch(Objects::nonNull)) {
      info.sliceLabels().forEach(label -> extras.addText(LABELS, label == null ? "" : label));
    }
    if (withLuts && info.luts().size() == info.channels()) {
      ByteBuffer ranges = ByteBuffer.allocate(16 * info.channels()).order(order);
      info.luts().forEach(lut -> ranges.putDouble(lut.min).putDouble(lut.max));
      if (info.luts().stream().anyMatch(lut -> lut.min < lut.max)) {
        extras.add(RANGES, ranges.array());
      }
      info.luts().forEach(lut -> extras.add(LUTS, table(lut)));
    }
    info.overlay().ifPresent(extras::addOverlay);
    List<byte[]> all = new ArrayList<>();
    ByteBuffer list = ByteBuffer.allocate(4 + 8 * extras.blocks.size()).order(order).putInt(MAGIC);
    extras.blocks.forEach(
        (type, ofType) -> {
          list.putInt(type).putInt(ofType.size());
          all.addAll(ofType);
        });
    if (!all.isEmpty()) {
      all.add(0, list.array());
    }
    return all;
  }

  /** The 256 reds, greens and blues of {@code lut}, however many entries it has. */
  static byte[] table(LUT lut) {
    byte[] table = new byte[768];
    for (int i = 0; i < 768; i++) {
      table[i] = (byte) (lut.getRGB(i % 256) >> 16 - i / 256 * 8);
    }
    return table;
  }

  private void addText(int type, String text) {
    ByteBuffer bytes = ByteBuffer.allocate(2 * text.length()).order(order);
    bytes.asCharBuffer().put(text);
    add(type, bytes.array());
  }

  private void addOverlay(Overlay overlay) {
    for (int i = 0; i < overlay.size(); i++) {
      Roi roi = overlay.get(i);
      if (i == 0) {
        roi = (Roi) roi.clone();
        roi.setPrototypeOverlay(overlay);
      }
      add(OVERLAY, RoiEncoder.saveAsByteArray(roi));
    }
  }
}
