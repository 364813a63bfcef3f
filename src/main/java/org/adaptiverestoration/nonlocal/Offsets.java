package org.adaptiverestoration.nonlocal;

/**
 * Numbers the offsets of a search window. Each axis counts 0, -1, 1, -2, 2 and so on, so that near
 * patches, which are the likeliest matches, come first and win ties.
 */
final class Offsets {
  private final int side;
  private final int planes;

  Offsets(int reach, int reachInDepth) {
    side = 2 * reach + 1;
    planes = 2 * reachInDepth + 1;
  }

  int count() {
    return side * side * planes;
  }

  /** How many offsets in a row have the same {@link #x}. */
  int perColumn() {
    return side * planes;
  }

  int x(int number) {
    return signed(number / perColumn());
  }

  int y(int number) {
    return signed(number / planes % side);
  }

  int z(int number) {
    return signed(number % planes);
  }

  private static int signed(int rank) {
    return rank % 2 == 0 ? rank / 2 : -(rank + 1) / 2;
  }
}
