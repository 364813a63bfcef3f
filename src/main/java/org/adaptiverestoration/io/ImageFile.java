package org.adaptiverestoration.io;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * An image file, opened for reading: TIFF in its ImageJ, OME and plain dialects, PNG or JPEG. The
 * format is told from the content. TIFF pixels stay on disk until they are asked for.
 */
public final class ImageFile implements AutoCloseable {
  private static final Pattern READABLE = Pattern.compile("(?is).+\\.(tiff?|tf[28]|btf|png|jpe?g)");

  private final Path path;
  private final Contents contents;
  private List<ImageSource> series;

  /** What a file turned out to hold. */
  interface Contents {
    List<PlaneSource> series() throws IOException;

    /** The other files that the series are read from. */
    default List<Path> companions() {
      return Collections.emptyList();
    }

    default Optional<Path> continues() {
      return Optional.empty();
    }
  }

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

  private static Contents identify(InputFile file) throws IOException {
    byte[] start;
    try (FileChannel channel = file.open()) {
      start = InputFile.read(channel, 0, (int) Math.min(16, file.size())).array();
    }
    String magic = new String(start, StandardCharsets.ISO_8859_1);
    Optional<String> vendor = VendorFormats.byContent(magic);
    vendor = vendor.isPresent() ? vendor : VendorFormats.byName(FileNames.name(file.path()));
    if (vendor.isPresent()) {
      throw VendorFormats.refusal(vendor.get());
    }
    if (TiffDirectory.isTiff(start)) {
      List<TiffDirectory> pages = TiffDirectory.readAll(file);
      Optional<String> xml = OmeXml.in(pages.get(0));
      return xml.isPresent() ? new OmeTiff(pages, xml.get()) : new PlainTiff(pages);
    }
    if (magic.startsWith("\u0089PNG") || magic.startsWith("\u00ff\u00d8\u00ff")) {
      return () -> Collections.singletonList(Pictures.open(file, start[1] == 'P' ? "png" : "jpeg"));
    }
    if (start.length < 4) {
      throw FileErrors.truncated(start.length == 0 ? "it is empty" : "it ends too soon");
    }
    throw new IOException("it is not a TIFF, PNG or JPEG image");
  }

  /** The separate images in the file, such as stage positions. There is at least one. */
  public synchronized List<ImageSource> series() {
    if (series == null) {
      List<ImageSource> titled = new ArrayList<>();
      try {
        for (PlaneSource source : contents.series()) {
          titled.add(source.withInfo(source.info().withTitle(FileNames.name(path))));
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
