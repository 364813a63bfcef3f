package org.adaptiverestoration.imagej;

import static org.adaptiverestoration.imagej.Desktop.accept;
import static org.adaptiverestoration.imagej.Desktop.await;
import static org.adaptiverestoration.imagej.Desktop.click;
import static org.adaptiverestoration.imagej.Desktop.open;
import static org.adaptiverestoration.imagej.Desktop.pixels;
import static org.adaptiverestoration.imagej.Desktop.scene;
import static org.adaptiverestoration.imagej.Desktop.set;
import static org.adaptiverestoration.imagej.Desktop.show;
import static org.assertj.core.api.Assertions.assertThat;

import ij.IJ;
import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.GenericDialog;
import ij.plugin.frame.Recorder;
import ij.process.FloatProcessor;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import javax.swing.JDialog;
import org.adaptiverestoration.command.keys.MacroOptions;
import org.adaptiverestoration.imagej.headless.HeadlessMacro;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** All of it under a locale that writes 2,5 for 2.5. */
class RecordingIT {
  @BeforeAll
  static void startImageJ(@TempDir Path home) {
    Locale.setDefault(Locale.GERMANY);
    Desktop.start(home);
  }

  @AfterEach
  void tidy() {
    Desktop.tidy();
  }

  private static ImagePlus lopsidedPsf(String title) {
    return new ImagePlus(title, new FloatProcessor(3, 3, new float[] {0, 1, 0, 1, 4, 2, 0, 1, 1}));
  }

  private static List<String> commandLines(Recorder recorder) {
    return recorder.getText().lines().filter(line -> line.startsWith("run(")).toList();
  }

  @ParameterizedTest
  @ValueSource(strings = {"psf [1] noise=9 Größe.tif", "a] \"b\" it's C:\\new"})
  void aRecordedLineReplaysInAWindowInBatchModeAndHeadless(String title, @TempDir Path folder) {
    show(lopsidedPsf(title));
    ImagePlus image = show(scene("my cells [2]", 64, 2));
    Recorder recorder = new Recorder();
    JDialog dialog = open("degrade");
    set(dialog, "psf", "image");
    set(dialog, "psf_image", title.substring(0, 2));
    set(dialog, "noise", "2.5");
    ImagePlus clicked = accept(dialog);
    assertThat(clicked.getTitle()).isEqualTo("my cells [2]-degrade");
    assertThat(commandLines(recorder)).hasSize(1);
    String line = commandLines(recorder).get(0);
    assertThat(line).isEqualTo(clicked.getProp("restoration.macro"));

    Path result = folder.resolve("result.tif");
    String replay =
        "selectImage('my cells [2]');" + line + "saveAs('Tiff', " + literal(result) + ");";
    for (String mode : List.of("", "setBatchMode(true);")) {
      IJ.runMacro(mode + replay + "close(); setBatchMode(false);");
      assertSavedAs(result, clicked);
    }
    assertThat(commandLines(recorder)).as("macros are not recorded").hasSize(1);

    IJ.saveAsTiff(image.duplicate(), folder.resolve("image.tif").toString());
    IJ.saveAsTiff(lopsidedPsf(title), folder.resolve("psf.tif").toString());
    String setUp =
        "open(%s); rename(%s); open(%s); rename('my cells [2]');"
            .formatted(
                literal(folder.resolve("psf.tif")),
                literal(title),
                literal(folder.resolve("image.tif")));
    HeadlessMacro.run(setUp + replay, "", printed -> {}, warning -> {});
    assertSavedAs(result, clicked);
  }

  private static String literal(Object text) {
    return MacroOptions.literal(text.toString());
  }

  private static void assertSavedAs(Path file, ImagePlus expected) {
    assertThat(pixels(IJ.openImage(file.toString()))).isEqualTo(pixels(expected));
    assertThat(file.toFile().delete()).isTrue();
  }

  @Test
  void recordsNothingAfterCancel() {
    show(scene("scene", 64, 1));
    Recorder recorder = new Recorder();
    click(open("degrade"), "Cancel");
    Desktop.awaitIdle();
    assertThat(commandLines(recorder)).isEmpty();
  }

  @Test
  void aMacroInWindowsFindsTheResultCurrentAndTheFiguresInResults() {
    show(scene("scene", 64, 1));
    String found =
        IJ.runMacro(
            """
            run("Add Blur and Noise...", "noise=4");
            found = getTitle() + " " + Property.get("restoration.noise") + " " + nResults;
            run("Score Against Reference...", "reference=scene");
            return found + " " + getTitle() + " " + round(getResult("rmse"));
            """);
    assertThat(found).isEqualTo("scene-degrade 4 0 scene-degrade 4");
  }

  @Test
  void aFailureStopsTheMacroWithOurMessage() {
    show(scene("scene", 64, 1));
    CompletableFuture<String> macro =
        CompletableFuture.supplyAsync(
            () -> IJ.runMacro("run('Add Blur and Noise...', 'nois=4'); rename('went on');"));
    await("the message", () -> Desktop.showing(GenericDialog.class, "Macro Error").isPresent());
    GenericDialog message = Desktop.showing(GenericDialog.class, "Macro Error").get();
    assertThat(ij.macro.Interpreter.getInstance()).isNull();
    assertThat(message.getMessage())
        .extracting("lines", org.assertj.core.api.InstanceOfAssertFactories.array(String[].class))
        .anyMatch(line -> line.contains("Did you mean noise?"));
    Desktop.onEvents(message::dispose);
    macro.join();
    assertThat(WindowManager.getImageTitles()).containsExactly("scene");
  }
}
