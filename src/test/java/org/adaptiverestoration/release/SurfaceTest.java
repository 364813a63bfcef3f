package org.adaptiverestoration.release;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Nothing that a release offered is ever taken away. Never edit a listing to pass this. */
class SurfaceTest {
  private static final Path LISTING = FirstRelease.FOLDER.resolve("surface.tsv");
  private static Surface current;

  @BeforeAll
  static void list(@TempDir Path scratch) throws IOException {
    current = Surface.current(scratch);
  }

  @Test
  void keepsAllOfTheFirstRelease() throws IOException {
    assertThat(Surface.parse(Files.readString(LISTING)).lostIn(current)).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Defocused Cells",
        "strength=1",
        "psf=sinc2",
        "--dry-run",
        "spike_fraction",
        "input psfSize Double",
        "class command.WienerCommand",
        "withBoundary(image.Boundary) deblur.DeblurSettings",
        "no-such-command"
      })
  void theListingNoticesTheLossOf(String fact) throws IOException {
    Surface broken = Surface.parse(current.toString().replace("\t" + fact, "\trenamed"));

    assertThat(Surface.parse(Files.readString(LISTING)).lostIn(broken))
        .anyMatch(lost -> lost.endsWith(": " + fact));
  }
}
