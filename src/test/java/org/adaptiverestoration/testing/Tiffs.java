package org.adaptiverestoration.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.IntFunction;
import org.adaptiverestoration.image.Volume;
import org.adaptiverestoration.io.ImageInfo;
import org.adaptiverestoration.io.PixelType;
import org.adaptiverestoration.io.formats.ImageFile;
import org.adaptiverestoration.io.tiff.TiffSink;

/** Saves and loads one-channel test images. */
public final class Tiffs {
  private Tiffs() {}

  public static Path save(Path file, Volume image) {
    return save(
        file, new ImageInfo(image.shape(), 1, 1, PixelType.FLOAT32), plane -> image.plane(plane));
  }

  /** Saves a stack that need not fit in memory; {@code planes} is given the slice's number. */
  public static Path save(Path file, ImageInfo info, IntFunction<Volume> planes) {
    try {
      Files.createDirectories(file.getParent());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    try (TiffSink sink = TiffSink.create(file, info)) {
      for (int i = 0; i < info.stackSize(); i++) {
        int z = i % info.shape().depth();
        sink.write(0, i / info.shape().depth(), 0, 0, z, planes.apply(z));
      }
      sink.finish(info);
      sink.publish();
    }
    return file;
  }

  public static Volume load(Path file) {
    return ImageFile.open(file).series().get(0).read(0, 0);
  }
}
