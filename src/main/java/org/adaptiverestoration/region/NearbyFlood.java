package org.adaptiverestoration.region;

import java.util.Arrays;

/**
 * The fast way to grow a region that stays near its seed. Each row of a window is a mask of bits,
 * so a whole breadth-first layer takes a few shifts, and each pixel is compared only once.
 */
final class NearbyFlood {
  /** The most layers, and so the furthest distance from the seed that is read. */
  static final int REACH = 8;

  /** The seed's row in the masks, and its bit in a row. */
  private static final int MIDDLE = REACH + 1;

  private final float[] guide;
  private final int stride;
  private final int[] alike = new int[2 * MIDDLE + 1];
  private final int[] reached = new int[alike.length];
  private final int[] layer = new int[alike.length];

  NearbyFlood(float[] guide, int stride) {
    this.guide = guide;
    this.stride = stride;
  }

  /**
   * Lists up to {@code size} pixels in {@code members}, the seed first, and returns their number;
   * or returns 0 if the region needs more than {@link #REACH} layers.
   */
  int grow(int seed, float limit, int size, int[] members) {
    Arrays.fill(alike, 0);
    Arrays.fill(reached, 0);
    reached[MIDDLE] = 1 << MIDDLE;
    int count = 1;
    for (int distance = 1; distance <= REACH; distance++) {
      compareRing(seed, distance, limit);
      int added = nextLayer(distance);
      if (added == 0 || count + added >= size) {
        members[0] = seed;
        reached[MIDDLE] ^= 1 << MIDDLE;
        list(reached, distance - 1, seed, members, 1, size);
        return listLastLayer(distance, seed, members, count, size);
      }
      count += added;
      for (int row = MIDDLE - distance; row <= MIDDLE + distance; row++) {
        reached[row] |= layer[row];
      }
    }
    return 0;
  }

  private void compareRing(int seed, int distance, float limit) {
    float centre = guide[seed];
    int top = seed - distance * stride;
    int bottom = seed + distance * stride;
    int topBits = 0;
    int bottomBits = 0;
    for (int k = -distance; k <= distance; k++) {
      topBits |= isAlike(top + k, centre, limit) << MIDDLE + k;
      bottomBits |= isAlike(bottom + k, centre, limit) << MIDDLE + k;
      int middle = seed + k * stride;
      alike[MIDDLE + k] |=
          isAlike(middle - distance, centre, limit) << MIDDLE - distance
              | isAlike(middle + distance, centre, limit) << MIDDLE + distance;
    }
    alike[MIDDLE - distance] = topBits;
    alike[MIDDLE + distance] = bottomBits;
  }

  /** 1 or 0, from the sign bit: noise would make a branch unpredictable. */
  private int isAlike(int pixel, float centre, float limit) {
    return ~Float.floatToRawIntBits(limit - Math.abs(guide[pixel] - centre)) >>> 31;
  }

  /** Finds the alike pixels that touch the region so far, and returns their number. */
  private int nextLayer(int distance) {
    int count = 0;
    for (int row = MIDDLE - distance; row <= MIDDLE + distance; row++) {
      int near = reached[row - 1] | reached[row] | reached[row + 1];
      layer[row] = (near | near << 1 | near >>> 1) & alike[row] & ~reached[row];
      count += Integer.bitCount(layer[row]);
    }
    return count;
  }

  /** The pixels within a disc come first, in case there is no room for all. */
  private int listLastLayer(int distance, int seed, int[] members, int start, int size) {
    for (int dy = -distance; dy <= distance; dy++) {
      int half = (int) Math.sqrt(distance * distance + 1 - dy * dy);
      reached[MIDDLE + dy] = layer[MIDDLE + dy] & (2 << 2 * half) - 1 << MIDDLE - half;
      layer[MIDDLE + dy] ^= reached[MIDDLE + dy];
    }
    int end = list(reached, distance, seed, members, start, size);
    return list(layer, distance, seed, members, end, size);
  }

  /** Rows are taken from the middle outwards, so that a layer cut short is still centred. */
  private int list(int[] rows, int distance, int seed, int[] members, int start, int size) {
    int end = start;
    for (int turn = 0; turn <= 2 * distance; turn++) {
      int dy = turn % 2 == 0 ? turn / 2 : -(turn + 1) / 2;
      int first = seed + dy * stride - MIDDLE;
      for (int bits = rows[MIDDLE + dy]; bits != 0 && end < size; bits &= bits - 1) {
        members[end++] = first + Integer.numberOfTrailingZeros(bits);
      }
    }
    return end;
  }
}
