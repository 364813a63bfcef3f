package org.adaptiverestoration.io.formats;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.adaptiverestoration.io.FileErrors;
import org.adaptiverestoration.io.FileNames;
import org.adaptiverestoration.io.FileSink;
import org.adaptiverestoration.io.ForeignFormatException;
import org.adaptiverestoration.io.ImageFormat;
import org.adaptiverestoration.io.ImageFormat.Contents;
import org.adaptiverestoration.io.ImageInfo;
import org.adaptiverestoration.io.ImageSource;
import org.adaptiverestoration.io.InputFile;
import org.adaptiverestoration.io.OpticsLookup;
import org.adaptiverestoration.io.PlaneSource;
import org.adaptiverestoration.io.tiff.TiffFormat;

/**
 * An image file, opened for reading: TIFF in its ImageJ, OME and plain dialects, PNG or JPEG. The
 * format is told from the content. TIFF pixels stay on disk until they are asked for.
 */
public final class ImageFile implements AutoCloseable {
  private static final Pattern READABLE = Pattern.compile("(?is).+\\.(tiff?|tf[28]|btf|png|jpe?g)");

  /** The first that recognises a file reads it. Some vendors' files also look like TIFF. */
  private static final List<ImageFormat> FORMATS =
      Arrays.asList(new VendorFormats(), new TiffFormat(), new PictureFormat());

  private final Path path;
  private final Contents contents;
  private List<ImageSource> series;

  private ImageFile(Path path, Contents contents) {
    this.path = path;
    this.contents = contents;
  }

  /**
   * Reads and checks the file's headers.
   *
   * @throws RestorationException if it is missing, truncated, absurd or in another format
   */
  public static ImageFile open(Path path) {
    try {
      ImageFile file = new ImageFile(path, identify(new InputFile(path)));
      // A batch meets every member of a set, and must not pay for the whole set each time.
      if (!file.continues().isPresent()) {
        file.series();
      }
      return file;
    } catch (IOException e) {
      throw FileErrors.cannotRead(path, e);
    }
  }

  /** Whether {@code name} is that of an image. Vendor formats count, to be refused by name. */
  public static boolean hasImageExtension(String name) {
    return READABLE.matcher(name).matches() || VendorFormats.byName(name).isPresent();
  }

  /**
   * Starts a file with the axes and type of {@code layout}, in the format that its name asks for.
   *
   * @throws RestorationException if it cannot be written, or the disk is too full
   */
  public static FileSink create(Path target, ImageInfo layout) {
    for (ImageFormat format : FORMATS) {
      Optional<FileSink> sink = format.create(target, layout);
      if (sink.isPresent()) {
        return sink.get();
      }
    }
    throw FileErrors.cannotWrite(target, new IOException("only TIFF files can be written"));
  }

  private static Contents identify(InputFile file) throws IOException {
    for (ImageFormat format : FORMATS) {
      if (format.recognises(file)) {
        return format.open(file);
      }
    }
    if (file.size() < 4) {
      throw FileErrors.truncated(file.size() == 0 ? "it is empty" : "it ends too soon");
    }
    throw new ForeignFormatException("is not a TIFF, PNG or JPEG image");
  }

  /** The separate images in the file, such as stage positions. There is at least one. */
  public synchronized List<ImageSource> series() {
    if (series == null) {
      List<ImageSource> titled = new ArrayList<>();
      try {
        for (PlaneSource source : contents.series()) {
          ImageInfo info = OpticsLookup.ofFile(source.info());
          titled.add(source.withInfo(info.withTitle(FileNames.name(path))));
        }
      } catch (IOException e) {
        throw FileErrors.cannotRead(path, e);
      }
      series = Collections.unmodifiableList(titled);
    }
    return series;
  }

  /** This file, then the others of its multi-file set that its series are read from. */
  public List<Path> files() {
    List<Path> files = new ArrayList<>(contents.companions());
    files.add(0, path);
    return files;
  }

  /** If this file only continues an image that begins in another file of its set, that file. */
  public Optional<Path> continues() {
    return contents.continues();
  }

  @Override
  public synchronized void close() {
    series = null;
  }
}
