package org.adaptiverestoration.io;

import org.adaptiverestoration.image.Volume;

/** A hyperstack that is written piece by piece, in any order. */
public interface ImageSink {
  /**
   * Stores {@code piece} with its first voxel at the given position, each value as {@link
   * PixelType#nearest}. Safe to call from several threads.
   */
  void write(int channel, int frame, int x, int y, int z, Volume piece);

  /**
   * Ends the writing. {@code info} has the axes and type that the sink was made for, and the rest
   * as it turned out.
   */
  void finish(ImageInfo info);
}
