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
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import javax.swing.JDialog;
import org.adaptiverestoration.command.CommandEntry;
import org.adaptiverestoration.command.SuiteCommand;
import org.adaptiverestoration.command.keys.MacroOptions;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** All of it under a locale that writes 2,5 for 2.5. */
@Tag("windows")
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
  void aRecordedLineReplaysInAWindowInBatchModeAndHeadless(String title, @TempDir Path folder)
      throws Exception {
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
    runHeadless(setUp + replay, folder);
    assertSavedAs(result, clicked);
  }

  @Test
  void everyCommandRecordsOneLineThatReplaysHeadless(@TempDir Path folder) throws Exception {
    Recorder recorder = new Recorder();
    StringBuilder macro = new StringBuilder();
    Map<Path, ImagePlus> clicked = new LinkedHashMap<>();
    for (CommandEntry entry : CommandEntry.all()) {
      ImagePlus image = show(inputFor(entry.name()));
      Path input = folder.resolve(entry.name() + "-input.tif");
      IJ.saveAsTiff(image.duplicate(), input.toString());
      int before = commandLines(recorder).size();
      JDialog dialog = open(entry.name());
      if (entry.keys().find("psf").isPresent()) {
        set(dialog, "psf", "gaussian");
        set(dialog, "psf_size", "1.25");
      } else if ("compare".equals(entry.name())) {
        Desktop.type(dialog, "reference", input.toString());
      }
      ImagePlus current = accept(dialog);
      assertThat(commandLines(recorder)).as(entry.name()).hasSize(before + 1);
      assertThat(current == image)
          .as(entry.name() + " leaves " + current)
          .isEqualTo(entry.create().yields() == SuiteCommand.Yield.FIGURES);

      Path result = folder.resolve(entry.name() + ".tif");
      clicked.put(result, new ImagePlus("", current.getStack().duplicate()));
      macro.append(
          "open(%s); %s %s saveAs('Tiff', %s); close('*');\n"
              .formatted(
                  literal(input),
                  "region".equals(entry.name()) ? "makePoint(20, 20);" : "",
                  commandLines(recorder).get(before),
                  literal(result)));
      Desktop.closeImages();
    }
    runHeadless(macro.toString(), folder);
    clicked.forEach(RecordingIT::assertSavedAs);
  }

  private static ImagePlus inputFor(String command) {
    if ("psf-from-beads".equals(command)) {
      return Desktop.beads();
    } else if ("psf-from-edge".equals(command)) {
      FloatProcessor edge = new FloatProcessor(48, 48);
      for (int i = 0; i < edge.getPixelCount(); i++) {
        edge.setf(i, (float) (200 + 100 * Math.tanh((i % 48 - 22 - 0.1 * (i / 48)) / 2)));
      }
      return new ImagePlus("edge", edge);
    }
    return scene(
        "scene",
        "psf-estimate".equals(command) ? 96 : 40,
        "average-frames".equals(command) ? 3 : 1);
  }

  /** In a JVM of its own, since this one has a display. */
  private static void runHeadless(String macro, Path folder) throws Exception {
    Files.writeString(folder.resolve("replay.ijm"), macro);
    String classPath =
        Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
            .map(entry -> Path.of(entry).toAbsolutePath().toString())
            .collect(Collectors.joining(File.pathSeparator));
    BuiltFiles.java(
        folder, 0, "-cp", classPath, "org.adaptiverestoration.cli.Main", "macro", "replay.ijm");
  }

  private static String literal(Object text) {
    return MacroOptions.literal(text.toString());
  }

  private static void assertSavedAs(Path file, ImagePlus expected) {
    assertThat(pixels(IJ.openImage(file.toString())))
        .as(file.toString())
        .isEqualTo(pixels(expected));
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
