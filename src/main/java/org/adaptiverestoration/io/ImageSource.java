package org.adaptiverestoration.io;

import org.adaptiverestoration.image.Box;
import org.adaptiverestoration.image.Volume;

/** A hyperstack that is read piece by piece, so that it need not fit in memory. */
public interface ImageSource extends AutoCloseable {
  ImageInfo info();

  /**
   * A fresh copy of {@code box} of one channel and frame, both counted from 0. Safe to call from
   * several threads.
   *
   * @throws org.adaptiverestoration.image.RestorationException if the pixels cannot be read
   */
  Volume read(int channel, int frame, Box box);

  /** All slices of one channel and frame. */
  default Volume read(int channel, int frame) {
    return read(channel, frame, Box.of(info().shape()));
  }

  /** One slice. */
  default Volume readPlane(int channel, int slice, int frame) {
    return read(channel, frame, new Box(0, 0, slice, info().shape().plane()));
  }

  @Override
  default void close() {}
}
