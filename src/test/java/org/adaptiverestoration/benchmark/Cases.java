package org.adaptiverestoration.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The quality cases, which cases.py makes from scikit-image's data on first use. */
final class Cases {
  static final List<String> IMAGES = List.of("camera", "ihc", "text", "hubble");

  private static final Path FOLDER = Path.of("target", "cases");

  private Cases() {}

  static Path folder() throws IOException, InterruptedException {
    if (!Files.exists(FOLDER.resolve("hubble.tif"))) {
      var script =
          new ProcessBuilder(Peers.PYTHON, "-B", "src/test/python/cases.py", FOLDER.toString());
      if (script.inheritIO().start().waitFor() != 0) {
        throw new IOException("cases.py failed; it needs python3-skimage.");
      }
    }
    return FOLDER;
  }
}
