package org.adaptiverestoration.io.tiff;

import io.airlift.compress.zstd.ZstdInputStream;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.util.zip.ZipException;

/** Decodes a Zstandard frame (RFC 8878), and reports damage as zlib does. */
final class ZstdStream extends FilterInputStream {
  private static final int DESCRIPTOR = 4;
  private static final int WINDOW = 5;
  private static final int SINGLE_SEGMENT = 0x20;

  /** The code for 8 MB, the largest window that the library takes. */
  private static final int LARGEST_WINDOW = 13 << 3;

  private ZstdStream(InputStream decoded) {
    super(decoded);
  }

  static InputStream of(InputStream stored) throws IOException {
    byte[] head = new byte[WINDOW + 1];
    new DataInputStream(stored).readFully(head);
    // At its highest levels libtiff states a window far larger than the strip. Data that does
    // reach back beyond the smaller window fails to decode.
    if ((head[DESCRIPTOR] & SINGLE_SEGMENT) == 0 && (head[WINDOW] & 0xff) > LARGEST_WINDOW) {
      head[WINDOW] = LARGEST_WINDOW;
    }
    return new ZstdStream(
        new ZstdInputStream(new SequenceInputStream(new ByteArrayInputStream(head), stored)));
  }

  @Override
  public int read(byte[] into, int from, int length) throws IOException {
    try {
      return in.read(into, from, length);
    } catch (RuntimeException malformed) {
      throw new ZipException(malformed.getMessage());
    }
  }

  @Override
  public long skip(long count) throws IOException {
    byte[] skipped = new byte[(int) Math.min(count, 1 << 13)];
    long left = count;
    for (int read = 0; left > 0 && read >= 0; left -= Math.max(0, read)) {
      read = read(skipped, 0, (int) Math.min(left, skipped.length));
    }
    return count - left;
  }
}
