package org.adaptiverestoration.command.keys;

import ij.ImagePlus;
import java.util.Optional;

/**
 * A second image of a command: an image itself, the title of an open one, or a path. SciJava
 * converts either to this type, and never fills it with the active image as it would an {@code
 * ImagePlus}.
 */
public final class ImageRef {
  private final String name;
  private final ImagePlus image;

  public ImageRef(String titleOrPath) {
    this.name = titleOrPath;
    this.image = null;
  }

  public ImageRef(ImagePlus image) {
    this.name = image.getTitle();
    this.image = image;
  }

  /** The image, if it was given rather than named. */
  public Optional<ImagePlus> image() {
    return Optional.ofNullable(image);
  }

  /** The title or path. */
  @Override
  public String toString() {
    return name;
  }
}
