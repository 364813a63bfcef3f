package org.adaptiverestoration.command.report;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.zip.CRC32;
import java.util.zip.Deflater;

/**
 * Grey PNG files (ISO 15948). ImageIO would take longer to start and to compress than all the rest
 * of a report, and Java 8's has no setting for that.
 */
final class Png {
  private static final byte[] SIGNATURE = {(byte) 0x89, 'P', 'N', 'G', '\r', '\n', 0x1a, '\n'};
  private static final byte LESS_LEFT_NEIGHBOUR = 1;

  private Png() {}

  /** The picture whose rows of {@code width} are in {@code greys}, as an address that holds it. */
  static String dataUri(byte[] greys, int width) {
    int height = greys.length / width;
    byte[] rows = new byte[(width + 1) * height];
    for (int y = 0, from = 0, to = 0; y < height; y++) {
      rows[to++] = LESS_LEFT_NEIGHBOUR;
      for (int x = 0; x < width; x++, from++) {
        rows[to++] = (byte) (greys[from] - (x == 0 ? 0 : greys[from - 1]));
      }
    }
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    file.write(SIGNATURE, 0, SIGNATURE.length);
    chunk(file, "IHDR", ByteBuffer.allocate(13).putInt(width).putInt(height).put((byte) 8).array());
    chunk(file, "IDAT", deflated(rows));
    chunk(file, "IEND", new byte[0]);
    return "data:image/png;base64," + Base64.getEncoder().encodeToString(file.toByteArray());
  }

  private static byte[] deflated(byte[] bytes) {
    Deflater deflater = new Deflater(Deflater.BEST_SPEED);
    deflater.setInput(bytes);
    deflater.finish();
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    byte[] buffer = new byte[1 << 16];
    while (!deflater.finished()) {
      out.write(buffer, 0, deflater.deflate(buffer));
    }
    deflater.end();
    return out.toByteArray();
  }

  private static void chunk(ByteArrayOutputStream file, String type, byte[] data) {
    ByteBuffer chunk = ByteBuffer.allocate(data.length + 12).putInt(data.length);
    chunk.put(type.getBytes(StandardCharsets.US_ASCII)).put(data);
    CRC32 check = new CRC32();
    check.update(chunk.array(), 4, data.length + 4);
    file.write(chunk.putInt((int) check.getValue()).array(), 0, chunk.capacity());
  }
}
