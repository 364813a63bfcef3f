package org.adaptiverestoration.io;

import java.io.IOException;
import java.nio.file.Path;
import java.util.function.DoubleUnaryOperator;
import org.adaptiverestoration.image.Box;
import org.adaptiverestoration.image.Parallel;
import org.adaptiverestoration.image.Volume;

/** A hyperstack whose planes are read from their files on demand. */
public final class PlaneSource implements ImageSource {
  /** Finds a plane by its coordinates, which count from 0. */
  public interface Index {
    Plane at(int channel, int slice, int frame);
  }

  private final Path file;
  private final ImageInfo info;
  private final Index index;

  public PlaneSource(Path file, ImageInfo info, Index index) {
    this.file = file;
    this.info = info;
    this.index = index;
  }

  public PlaneSource withInfo(ImageInfo other) {
    return new PlaneSource(file, other, index);
  }

  /** This source with {@code change} applied to every value. */
  public PlaneSource map(DoubleUnaryOperator change) {
    return new PlaneSource(file, info, (c, z, t) -> index.at(c, z, t).map(change));
  }

  /** The colours that this source's values stand for in {@code palette}. */
  public PlaneSource through(Palette palette) {
    int colours = palette.isGrey() ? 1 : 3;
    return new PlaneSource(
        file,
        info.withAxes(info.shape(), info.channels() * colours, info.frames())
            .withType(colours == 1 ? PixelType.UINT8 : PixelType.RGB),
        (c, z, t) -> index.at(c / colours, z, t).map(i -> palette.level(c % colours, (int) i)));
  }

  @Override
  public ImageInfo info() {
    return info;
  }

  @Override
  public Volume read(int channel, int frame, Box box) {
    info.checkContains(channel, frame, box);
    Volume piece = new Volume(box.shape());
    Parallel.forEach(
        piece.depth(),
        z -> {
          try {
            Plane plane = index.at(channel, box.start(2) + z, frame);
            plane.read(box, piece.values(), box.shape().index(0, 0, z));
          } catch (IOException e) {
            throw FileErrors.cannotRead(file, e);
          }
        });
    return piece;
  }
}
