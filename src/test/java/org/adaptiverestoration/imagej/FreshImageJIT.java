package org.adaptiverestoration.imagej;

import static org.assertj.core.api.Assertions.assertThat;

import ij.IJ;
import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The built zip in an ImageJ folder that has nothing else but ij.jar. */
@Tag("windows")
class FreshImageJIT {
  @TempDir private static Path folder;

  @BeforeAll
  static void install() throws IOException, URISyntaxException {
    Desktop.requireDisplay();
    Files.copy(locationOf(IJ.class), folder.resolve("ij.jar"));
    try (ZipFile zip = new ZipFile(BuiltFiles.ZIP.toFile())) {
      for (ZipEntry entry : zip.stream().filter(entry -> !entry.isDirectory()).toList()) {
        Path target = folder.resolve(entry.getName());
        Files.createDirectories(target.getParent());
        Files.copy(zip.getInputStream(entry), target);
      }
    }
  }

  private static Path locationOf(Class<?> type) throws URISyntaxException {
    return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
  }

  private static Object[] pixels(String name) {
    return Desktop.pixels(IJ.openImage(folder.resolve(name).toString()));
  }

  @Test
  void twoClicksGiveWhatTheCommandLineGives() throws Exception {
    String classPath = "ij.jar" + File.pathSeparator + locationOf(FirstUse.class);
    assertThat(
            BuiltFiles.java(
                folder, 0, "-Duser.home=" + folder, "-cp", classPath, FirstUse.class.getName()))
        .contains("Adaptive Restoration starts with Auto Restore (Deconv");
    String sample = Path.of("sample-data", "cells-defocused.tif").toAbsolutePath().toString();
    BuiltFiles.java(
        folder,
        0,
        "-jar",
        BuiltFiles.COMMAND_LINE_JAR.toString(),
        "auto",
        sample,
        "--psf=pillbox",
        "--psf-size=5",
        "-o",
        "expected.tif");
    assertThat(pixels("result.tif")).isEqualTo(pixels("expected.tif"));
  }

  @Test
  void aFailureEndsImageJsOwnBatchModeInsteadOfHangingIt() throws Exception {
    Files.writeString(
        folder.resolve("fails.ijm"),
        """
        run("Noisy Cells");
        for (i = 0; i < 2; i++) {
          run("Restore...", "psf=pilbox");
          print("went on");
        }
        print("went on");
        """);
    assertThat(
            BuiltFiles.java(
                folder,
                0,
                "-Duser.home=" + folder,
                "-cp",
                "ij.jar",
                "ij.ImageJ",
                "-port0",
                "-batch",
                "fails.ijm"))
        .containsOnlyOnce("Did you mean pillbox?")
        .doesNotContain("went on");
  }
}
