package org.adaptiverestoration.io;

import ij.io.FileSaver;
import java.nio.file.Path;
import org.adaptiverestoration.image.RestorationException;
import org.adaptiverestoration.image.Volume;

/** Writes an ImageJ TIFF, which gets its name only on {@link #publish}. */
public final class TiffSink implements ImageSink, AutoCloseable {
  private final Path target;
  private final ImagePlusSink pixels;

  private TiffSink(Path target, ImageInfo layout) {
    this.target = target;
    this.pixels = new ImagePlusSink(layout);
  }

  public static TiffSink create(Path target, ImageInfo layout) {
    return new TiffSink(target, layout);
  }

  @Override
  public void write(int channel, int frame, int x, int y, int z, Volume piece) {
    pixels.write(channel, frame, x, y, z, piece);
  }

  @Override
  public void finish(ImageInfo info) {
    pixels.finish(info);
  }

  public void publish() {
    if (!new FileSaver(pixels.image()).saveAsTiff(target.toString())) {
      throw new RestorationException("Cannot write " + target + ".");
    }
  }

  @Override
  public void close() {}
}
