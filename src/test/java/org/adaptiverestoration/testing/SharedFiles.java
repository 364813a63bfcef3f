package org.adaptiverestoration.testing;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;

/** Public test files that lie beside the project, not in it. */
public final class SharedFiles {
  private SharedFiles() {}

  /** A file or folder under {@code ../shared}; the test is skipped, visibly, without it. */
  public static Path require(String name) {
    Path path = Path.of("..", "shared", name);
    assumeTrue(Files.exists(path), "Skipped: " + path + " is absent.");
    return path;
  }
}
