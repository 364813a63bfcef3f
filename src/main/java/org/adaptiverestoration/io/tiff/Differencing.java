package org.adaptiverestoration.io.tiff;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Undoes the differencing that TIFF writers apply to rows before they compress them. */
final class Differencing {
  static final int NONE = 1;
  static final int HORIZONTAL = 2;
  static final int FLOATING_POINT = 3;

  private Differencing() {}

  /** Restores {@code row} in place; it has {@code samples} a pixel, of {@code size} bytes each. */
  static void undo(int predictor, ByteBuffer row, int samples, int size) {
    if (predictor == HORIZONTAL) {
      accumulate(row, samples * size, size);
    } else if (predictor == FLOATING_POINT) {
      accumulate(row, samples, 1);
      interleave(row, size);
    }
  }

  private static void accumulate(ByteBuffer row, int back, int size) {
    for (int i = back; i < row.capacity(); i += size) {
      if (size == 1) {
        row.put(i, (byte) (row.get(i) + row.get(i - back)));
      } else if (size == 2) {
        row.putShort(i, (short) (row.getShort(i) + row.getShort(i - back)));
      } else if (size == 4) {
        row.putInt(i, row.getInt(i) + row.getInt(i - back));
      } else {
        row.putLong(i, row.getLong(i) + row.getLong(i - back));
      }
    }
  }

  /** The row holds the highest byte of every sample, then the next, and so on. */
  private static void interleave(ByteBuffer row, int size) {
    byte[] bytes = row.array();
    byte[] split = bytes.clone();
    int count = bytes.length / size;
    for (int rank = 0; rank < size; rank++) {
      int place = row.order() == ByteOrder.BIG_ENDIAN ? rank : size - 1 - rank;
      for (int i = 0; i < count; i++) {
        bytes[i * size + place] = split[rank * count + i];
      }
    }
  }
}
