package org.adaptiverestoration.imagej;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import ij.IJ;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.adaptiverestoration.imagej.headless.HeadlessMacro;
import org.adaptiverestoration.io.tiff.TiffBuilder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the macros in macros/ as {@code restore macro} does. */
class ExampleMacrosTest {
  private final List<String> printed = new ArrayList<>();

  private void run(String macro, String argument) {
    HeadlessMacro.run(macro, argument, printed::add, warning -> {});
  }

  private static String example(String name) throws IOException {
    return Files.readString(Path.of("macros", name));
  }

  private double lastNumberIn(int line) {
    return Double.parseDouble(printed.get(line).replaceFirst(".* ", ""));
  }

  @Test
  void denoiseWorksOnTheOpenImage() throws IOException {
    String open =
        "newImage('flat', '32-bit black', 96, 96, 1); run('Add Blur and Noise...', 'noise=5');";
    run(open + example("denoise.ijm") + "print(getValue('StdDev'));", "");
    assertThat(printed.get(0)).startsWith("flat-degrade-auto: ");
    assertThat(lastNumberIn(0)).isCloseTo(5, within(0.5));
    assertThat(lastNumberIn(1)).isLessThan(2);
  }

  @Test
  void deblurImprovesTheSample() throws IOException {
    run(example("deblur.ijm"), "");
    assertThat(lastNumberIn(0)).isGreaterThan(5);
  }

  @Test
  void deconvolveStackKeepsTheAxes() throws IOException {
    // A part of the sample shows the same in a fraction of the time.
    String sample = "run(\"Widefield Stack of Cells\");";
    String part = "makeRectangle(0, 0, 32, 32); run('Duplicate...', 'duplicate slices=9-16');";
    String axes = "getDimensions(w, h, c, z, t); print(w, c, z);";
    run(example("deconvolve-stack.ijm").replace(sample, sample + part) + axes, "");
    assertThat(lastNumberIn(0)).isPositive();
    assertThat(lastNumberIn(1)).isPositive();
    assertThat(printed.get(2)).isEqualTo("32 2 8");
  }

  @Test
  void restoreFolderGoesPastABadFileAndThenFails(@TempDir Path folder) throws IOException {
    Path input = Files.createDirectories(folder.resolve("plate [1]/well A"));
    Path output = folder.resolve("out put");
    IJ.saveAsTiff(Desktop.scene("good", 48, 1), input.resolve("good.tif").toString());
    String argument = "input=[" + input.getParent() + "] output=[" + output + "]";
    String macro = example("restore-folder.ijm");
    run(macro, argument);
    assertThat(output.resolve("well A/good.tif")).exists();

    Files.writeString(input.resolve("bad.tif"), "not an image");
    assertThatThrownBy(() -> run(macro, argument)).hasMessageContaining("1 skipped, 1 failed");
    assertThat(printed).anyMatch(line -> line.startsWith("failed: well A/bad.tif"));
    assertThatThrownBy(() -> run(macro, argument + " settings=recursiv"))
        .hasMessageContaining("Did you mean recursive?");
  }

  /** Batch reads any format alike, and BioFormatsTest has the vendors'. */
  @Test
  void openVendorFilesSavesEachSeries(@TempDir Path folder) throws IOException {
    Path output = folder.resolve("out");
    new TiffBuilder()
        .planes(1, 2)
        .describe("{\"shape\": [2, 4, 6], \"axes\": \"RYX\"}")
        .write(folder.resolve("a b.tif"));
    run(example("open-vendor-files.ijm"), "input=[" + folder + "] output=[" + output + "]");
    assertThat(output.toFile().list((parent, name) -> name.endsWith(".tif")))
        .containsExactlyInAnyOrder("a b-series1.ome.tif", "a b-series2.ome.tif");
  }
}
