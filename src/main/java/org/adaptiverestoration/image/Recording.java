package org.adaptiverestoration.image;

/**
 * All slices and frames of one channel, read block by block so that they need not fit in memory.
 */
public interface Recording {
  /** The size of one frame. */
  Shape shape();

  int frames();

  /** A fresh copy of {@code box} in a frame, counted from 0. Safe to call from several threads. */
  Volume read(int frame, Box box);

  /** The value from which a pixel of that frame and slice is saturated; infinite if none is. */
  default double ceiling(int frame, int z) {
    return Double.POSITIVE_INFINITY;
  }

  /** The RMS share by which the slices' levels are known to be uncertain; usually 0. */
  default double levelError() {
    return 0;
  }

  /** The recording whose only frame is {@code volume}. */
  static Recording of(Volume volume) {
    return new Recording() {
      @Override
      public Shape shape() {
        return volume.shape();
      }

      @Override
      public int frames() {
        return 1;
      }

      @Override
      public Volume read(int frame, Box box) {
        return volume.crop(box);
      }
    };
  }
}
