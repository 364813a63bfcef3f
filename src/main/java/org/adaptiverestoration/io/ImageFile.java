package org.adaptiverestoration.io;

import ij.ImagePlus;
import ij.io.Opener;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import org.adaptiverestoration.image.RestorationException;

/** An open image file. */
public final class ImageFile implements AutoCloseable {
  private final ImagePlus image;

  private ImageFile(ImagePlus image) {
    this.image = image;
  }

  public static boolean hasImageExtension(String name) {
    return name.matches("(?i).*\\.(tiff?|png|jpe?g)");
  }

  public static ImageFile open(Path path) {
    ImagePlus image = Files.isRegularFile(path) ? new Opener().openImage(path.toString()) : null;
    if (image == null) {
      throw new RestorationException("Cannot read " + path + ".");
    }
    return new ImageFile(image);
  }

  /** The separate images in the file. */
  public List<ImageSource> series() {
    return Collections.singletonList(new ImagePlusSource(image));
  }

  @Override
  public void close() {}
}
