package org.adaptiverestoration.command.job;

import org.adaptiverestoration.command.keys.ImageRef;
import org.adaptiverestoration.io.ImageInfo;
import org.adaptiverestoration.io.ImageSink;
import org.adaptiverestoration.io.ImageSource;

/** Where a command's other images come from and its results go: files, or ImageJ's memory. */
public interface Workspace {
  /** The named image, valid until the run ends. */
  ImageSource open(ImageRef image);

  /** A new result; {@code name} is empty for the main one. */
  ImageSink create(String name, ImageInfo layout);

  /** Whether images live on the heap, and so leave less of it for the work. */
  boolean holdsImagesInMemory();

  /** Whether marks can be drawn on the input itself, or need a copy of it. */
  boolean showsMarksOnInput();
}
