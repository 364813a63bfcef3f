package org.adaptiverestoration.imagej.headless;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import org.adaptiverestoration.image.RestorationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.commons.ClassRemapper;
import org.objectweb.asm.commons.SimpleRemapper;

class HeadlessMacroTest {
  private static final String IMAGE = "newImage('a', '8-bit ramp', 40, 40, 4);\n";

  private final List<String> printed = new ArrayList<>();
  private final List<String> warned = new ArrayList<>();

  private void run(String macro, String argument) {
    HeadlessMacro.run(macro, argument, printed::add, warned::add);
  }

  @Test
  void leavesTheResultCurrentAndItsEstimatesReadable() {
    run(
        IMAGE
            + """
            deviation = 3;
            run("Add Blur and Noise...", "noise=&deviation");
            print(getTitle(), bitDepth(), Property.get("restoration.noise"));
            run("Score Against Reference...", "reference=a");
            print(getTitle(), round(sqrt(getResult("mse"))));
            print(round(sqrt(parseFloat(call("org.adaptiverestoration.imagej.Estimates.get", "mse")))));
            run("Add Blur and Noise...", "");
            print(getTitle(), getArgument());
            """,
        "an argument");
    assertThat(printed)
        .containsExactly("a-degrade 32 3", "a-degrade 3", "3", "a-degrade-degrade an argument");
  }

  @Test
  void runsBuiltInCommandsThatReadTheirOptionsThroughDialogs() {
    run(
        IMAGE
            + """
            setBatchMode(true);
            run("Duplicate...", "title=b duplicate range=1-2");
            run("Set...", "value=7 stack");
            run("Z Project...", "projection=[Sum Slices]");
            setBatchMode(false);
            print(getTitle(), getPixel(3, 3), nImages);
            selectImage("a");
            run("Properties...", "unit=mm pixel_width=0.25 pixel_height=0.25");
            getPixelSize(unit, width, height);
            print(unit, width);
            run("Stack to Hyperstack...", "channels=2 slices=2 frames=1 display=Composite");
            run("Split Channels");
            print(getTitle());
            """,
        "");
    assertThat(printed).containsExactly("SUM_b 14 3", "mm 0.25", "C2-a");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "run('Add Blur and Noise...', 'psf_sze=2') | Did you mean psf_size? (line 2)",
        "close(); run('Add Blur and Noise...', 'noise=2') | No image is open",
        "run('No Such Command') | Unrecognized command",
        "run('Z Project...', 'projection=Most') | not a valid choice",
        "open('no such file.tif') | File not found",
        "x = y + 1 | Undefined variable",
        "exit('a reason') | a reason",
        "run('Gaussian Blur...') | needs a display",
        "getNumber('Size', 1) | needs a display",
        "close(); run('Invert') | no images open"
      })
  void stopsAtAnyFailure(String statement, String message) {
    assertThatThrownBy(() -> run(IMAGE + statement + ";\nprint('went on');", ""))
        .isInstanceOf(RestorationException.class)
        .hasMessageContaining(message);
    assertThat(printed).isEmpty();
  }

  @Test
  void takesAPlainExitForSuccess() {
    run("print('before'); exit; print('after');", "");
    assertThat(printed).containsExactly("before");
  }

  @Test
  void keepsWarningsApartFromWhatTheMacroPrints() {
    run(IMAGE + "run('Add Blur and Noise...', 'noise=100 type=input');", "");
    assertThat(printed).isEmpty();
    assertThat(warned).singleElement().asString().contains("clipped");
  }

  @Test
  void fillsScriptParametersAsText() {
    String macro =
        """
        #@ String (label="A name, (any)") name
        #@ Double (value=1.5) size
        print(name); print(size * 2);
        """;
    run(macro, "name=[a\"); exit(\"b\\]");
    assertThat(printed).containsExactly("a\"); exit(\"b\\", "3");
    assertThatThrownBy(() -> run(macro, "")).hasMessageContaining("name=...");
    assertThatThrownBy(() -> run(macro, "name=a sise=2")).hasMessageContaining("Did you mean size");
  }

  @Test
  void readsDefaultsAsFijiDoes() {
    String macro =
        """
        #@script(name="A test")
        #@ String (value='two words, (one)') single
        #@ String (value="a \\"quote\\" and C:\\\\data") escaped
        #@ Integer (label="Size, value=1", min=-5, value=-2) size
        #@ String(choices={"first", "second"}, value="second") choice
        #@ output String unset
        print(single); print(escaped); print(size); print(choice);
        """;
    run(macro, "");
    assertThat(printed)
        .containsExactly("two words, (one)", "a \"quote\" and C:\\data", "-2", "second");
    assertThatThrownBy(() -> run("#@ String (value=\"open) a", ""))
        .hasMessageContaining("declares no parameter");
  }

  @Test
  void takesAnUnquotedDefaultAsItStands() {
    run(
        """
        #@ File (value=/data/plate-1, style=directory) folder
        #@ String (label="A name", value=out.tif) name
        print(folder); print(name);
        """,
        "");
    assertThat(printed).containsExactly("/data/plate-1", "out.tif");
  }

  @Test
  void refusesAnImageJThatLacksWhatIsPatched() throws IOException {
    ClassWriter renamed = new ClassWriter(0);
    new ClassReader("ij.IJ")
        .accept(new ClassRemapper(renamed, new SimpleRemapper("ij/IJ.beep()V", "bell")), 0);
    ClassLoader other =
        new ClassLoader(getClass().getClassLoader()) {
          @Override
          public InputStream getResourceAsStream(String name) {
            return name.equals("ij/IJ.class")
                ? new ByteArrayInputStream(renamed.toByteArray())
                : super.getResourceAsStream(name);
          }
        };
    assertThatThrownBy(() -> new PatchingLoader(other))
        .hasMessageContaining("no ij.IJ.beep to patch");
  }
}
