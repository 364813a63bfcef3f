package org.adaptiverestoration.imagej;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.adaptiverestoration.command.CommandEntry;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PackagingIT {
  private static final int JAVA_8 = 52;

  private static List<String> names(ZipFile zip) {
    return zip.stream().filter(entry -> !entry.isDirectory()).map(ZipEntry::getName).toList();
  }

  private static byte[] read(ZipFile zip, String name) throws IOException {
    return zip.getInputStream(zip.getEntry(name)).readAllBytes();
  }

  @Test
  void thePluginJarHoldsOnlyOurPackagesInJava8Bytecode() throws IOException {
    try (ZipFile jar = new ZipFile(BuiltFiles.PLUGIN_JAR.toFile())) {
      List<String> classes = names(jar).stream().filter(name -> name.endsWith(".class")).toList();
      assertThat(classes)
          .allMatch(name -> name.startsWith("org/adaptiverestoration/"))
          .anyMatch(name -> name.contains("/shaded/math3/"))
          .noneMatch(name -> name.matches(".*/(cli|headless|ij|imglib2|scijava)/.*"));
      for (String name : classes) {
        assertThat((int) read(jar, name)[7]).as(name).isLessThanOrEqualTo(JAVA_8);
      }
      assertThat(names(jar))
          .contains("plugins.config")
          .noneMatch(name -> name.startsWith("META-INF/services/"));
      String index =
          new String(read(jar, "META-INF/json/org.scijava.plugin.Plugin"), StandardCharsets.UTF_8);
      CommandEntry.all().forEach(entry -> assertThat(index).contains(entry.type().getName()));
      assertThat(index).as("a second set of menus").doesNotContain("menuPath");
    }
  }

  @Test
  void theZipIsLaidOutLikeAnUpdateSite() throws IOException {
    try (ZipFile zip = new ZipFile(BuiltFiles.ZIP.toFile())) {
      assertThat(
              names(zip).stream()
                  .filter(name -> name.endsWith(".jar"))
                  .map(name -> name.replaceFirst("-\\d.*", "")))
          .containsExactlyInAnyOrder(
              "plugins/Adaptive_Restoration",
              "jars/imglib2",
              "jars/scijava-common",
              "jars/parsington");
      assertThat(names(zip))
          .contains(
              "macros/Adaptive_Restoration/deblur.ijm",
              "licenses/Adaptive_Restoration/LICENSE",
              "licenses/Adaptive_Restoration/ImgLib2.txt");
    }
  }

  @Test
  void theCommandLineJarRunsMacrosAndTellsTheirFailure(@TempDir Path folder) throws Exception {
    Files.writeString(
        folder.resolve("my macro.ijm"),
        "newImage('a', '8-bit ramp', 9, 9, 1); run('Add Blur and Noise...', getArgument()); print(getTitle());");
    String jar = BuiltFiles.COMMAND_LINE_JAR.toString();
    assertThat(BuiltFiles.java(folder, 0, "-jar", jar, "macro", "my macro.ijm", "noise=1"))
        .isEqualToIgnoringNewLines("a-degrade");
    assertThat(BuiltFiles.java(folder, 1, "-jar", jar, "macro", "my macro.ijm", "noise=-1"))
        .hasLineCount(1)
        .contains("noise must be");
    assertThat(BuiltFiles.java(folder, 2, "-jar", jar, "macro")).hasLineCount(1);
  }
}
