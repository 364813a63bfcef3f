package org.adaptiverestoration.batch;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.adaptiverestoration.image.RestorationException;
import org.adaptiverestoration.io.FileNames;
import org.adaptiverestoration.io.formats.ImageFile;

/** One file of a batch, or a subfolder that could not be listed. */
final class Input {
  private final Path path;
  private final String name;
  private final OutputNames names;
  private final RestorationException problem;

  Input(Path path, String name, OutputNames names, RestorationException problem) {
    this.path = path;
    this.name = name;
    this.names = names;
    this.problem = problem;
  }

  Path path() {
    return path;
  }

  /** The path under the input folder, with slashes. */
  String name() {
    return name;
  }

  /** The path of the main result under the output folder. */
  String output() {
    return name.substring(0, name.lastIndexOf('/') + 1) + names.main(FileNames.name(path));
  }

  /** {@code target}, or another name in its folder if that one could be another input's. */
  Path place(Path target) {
    return FileNames.sibling(target, names.free(FileNames.name(path), FileNames.name(target)));
  }

  long size() {
    try {
      return Files.size(path);
    } catch (IOException reportedOnOpening) {
      return 0;
    }
  }

  ImageFile open() {
    if (problem != null) {
      throw problem;
    }
    return ImageFile.open(path);
  }
}
