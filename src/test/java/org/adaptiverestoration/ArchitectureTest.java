package org.adaptiverestoration;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.List;
import org.adaptiverestoration.command.CommandEntry;
import org.adaptiverestoration.command.SuiteCommand;
import org.adaptiverestoration.image.Volume;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.scijava.plugin.Plugin;

/** The layers of docs/architecture.md. */
class ArchitectureTest {
  private static final String ROOT = "org.adaptiverestoration";

  /** From the top down. */
  private static final List<List<String>> LAYERS =
      List.of(
          List.of("imagej", "cli"),
          List.of("batch"),
          List.of("command"),
          List.of("io"),
          List.of("denoise", "deblur", "blind", "correct", "quality"),
          List.of("psf", "noise", "spectrum", "region", "nonlocal"),
          List.of("fft", "image"));

  private static final int FIRST_METHOD_LAYER = 4;
  private static final JavaClasses CODE =
      new ClassFileImporter()
          .importUrl(Volume.class.getProtectionDomain().getCodeSource().getLocation());

  private static String[] packages(int fromLayer, int toLayer) {
    return LAYERS.subList(fromLayer, toLayer).stream()
        .flatMap(List::stream)
        .map(name -> ROOT + "." + name + "..")
        .toArray(String[]::new);
  }

  @Test
  void everyClassIsInALayer() {
    classes().should().resideInAnyPackage(packages(0, LAYERS.size())).check(CODE);
  }

  @Test
  void noLayerUsesOneAboveIt() {
    for (int layer = 1; layer < LAYERS.size(); layer++) {
      noClasses()
          .that()
          .resideInAnyPackage(packages(layer, layer + 1))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(packages(0, layer))
          .check(CODE);
    }
  }

  @Test
  void packagesHaveNoCycles() {
    slices().matching(ROOT + ".(**)").should().beFreeOfCycles().check(CODE);
  }

  @Test
  void methodsKnowNothingOfImageJ() {
    noClasses()
        .that()
        .resideInAnyPackage(packages(FIRST_METHOD_LAYER, LAYERS.size()))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "ij..", "org.scijava..", "java.awt..", "javax.swing..", "java.nio.file..")
        .check(CODE);
  }

  @ParameterizedTest
  @CsvSource({
    "org.jtransforms.., fft",
    "picocli.., cli",
    "com.twelvemonkeys.., io",
    "com.google.gson.., io",
    "io.airlift.., io",
    "javax.swing.., imagej"
  })
  void aLibraryIsUsedInOnePlace(String library, String user) {
    noClasses()
        .that()
        .resideOutsideOfPackage(ROOT + "." + user + "..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage(library)
        .check(CODE);
  }

  @Test
  void everyCommandClassIsInTheMenuUnderALabelOfItsOwn() {
    assertThat(CommandEntry.all().stream().map(entry -> entry.type().getName()))
        .containsExactlyInAnyOrderElementsOf(
            CODE.stream()
                .filter(
                    type ->
                        type.isAssignableTo(SuiteCommand.class)
                            && type.isAnnotatedWith(Plugin.class))
                .map(type -> type.getName())
                .toList());
    assertThat(CommandEntry.all().stream().map(CommandEntry::label)).doesNotHaveDuplicates();
  }
}
