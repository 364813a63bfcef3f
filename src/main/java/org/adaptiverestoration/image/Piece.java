package org.adaptiverestoration.image;

import java.util.Optional;
import java.util.function.UnaryOperator;

/**
 * A plane, volume or tile that knows its place in its {@link Recording}. It holds its own pixels
 * only: neighbours are read when they are asked for, and are not kept.
 */
public final class Piece {
  private final Recording recording;
  private final int frame;
  private final Box window;
  private final Volume data;

  private Piece(Recording recording, int frame, Box window, Volume data) {
    this.recording = recording;
    this.frame = frame;
    this.window = window;
    this.data = data;
  }

  /** The piece that is a whole image of one frame. It shares the array of {@code data}. */
  public static Piece of(Volume data) {
    return new Piece(Recording.of(data), 0, Box.of(data.shape()), data);
  }

  public static Piece read(Recording recording, int frame, Box window) {
    return new Piece(recording, frame, window, recording.read(frame, window));
  }

  /** The pixels, of which some may be missing. */
  public Volume data() {
    return data;
  }

  /** Where the pixels lie in the whole image. */
  public Box window() {
    return window;
  }

  /** The frame, counted from 0. */
  public int frame() {
    return frame;
  }

  /** What the piece was read from, which knows the image's shape and the number of frames. */
  public Recording recording() {
    return recording;
  }

  /**
   * The same window so many slices and frames further on, or back if negative, unless that leaves
   * the recording.
   */
  public Optional<Piece> neighbor(int slices, int frames) {
    Box moved = window.moved(0, 0, slices);
    boolean inside =
        moved.start(2) >= 0
            && moved.end(2) <= recording.shape().depth()
            && frame + frames >= 0
            && frame + frames < recording.frames();
    return inside ? Optional.of(read(recording, frame + frames, moved)) : Optional.empty();
  }

  /**
   * The detector's limit in this piece's plane {@code z}; infinite if it was never reached. A pixel
   * at or above it is saturated: all that was measured is that it is at least as bright as the
   * limit, and any more in {@link #data()} is an estimate.
   */
  public double ceiling(int z) {
    return recording.ceiling(frame, window.start(2) + z);
  }

  /** The part {@code box}, in this piece's own coordinates. */
  public Piece crop(Box box) {
    Box placed = box.moved(window.start(0), window.start(1), window.start(2));
    return new Piece(recording, frame, placed, data.crop(box));
  }

  /**
   * This piece, and its neighbours when they are read, with {@code change} applied. The change
   * keeps the shape and leaves its argument alone. It may alter the units, so no ceiling is left.
   */
  public Piece map(UnaryOperator<Volume> change) {
    Recording unchanged = recording;
    Recording changed =
        new Recording() {
          @Override
          public Shape shape() {
            return unchanged.shape();
          }

          @Override
          public int frames() {
            return unchanged.frames();
          }

          @Override
          public Volume read(int other, Box box) {
            return change.apply(unchanged.read(other, box));
          }
        };
    return new Piece(changed, frame, window, change.apply(data));
  }
}
