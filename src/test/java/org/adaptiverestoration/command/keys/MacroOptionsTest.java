package org.adaptiverestoration.command.keys;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import ij.macro.Interpreter;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.adaptiverestoration.command.CommandEntry;
import org.adaptiverestoration.image.SettingException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MacroOptionsTest {
  @Provide
  Arbitrary<String> awkward() {
    return Arbitraries.strings().withChars("a []'\"\\=&;\n\tµ").ofMinLength(1).ofMaxLength(12);
  }

  @Property(tries = 500, seed = "1")
  void anyTextParsesBack(@ForAll("awkward") String first, @ForAll("awkward") String second) {
    String options = MacroOptions.format("a", first) + " flag " + MacroOptions.format("b", second);

    assertThat(MacroOptions.parse(options))
        .extracting(option -> option.key() + ":" + option.value().orElse("-"))
        .containsExactly("a:" + first, "flag:-", "b:" + second);
  }

  @Property(tries = 100, seed = "1")
  void anyTextStaysTextInAMacro(@ForAll("awkward") String text) {
    assertThat(new Interpreter().run("return " + MacroOptions.literal(text) + ";", null))
        .isEqualTo(text);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "psf_image=[open|no closing ]",
        "psf_image='open|no closing quote",
        "noise=1 noise=2|noise is given twice",
        "noise|noise needs a value",
        "size=2|Unknown key 'size'",
        "psf_size=2,5|as in 2.5",
        "iterations=2.5|whole number"
      })
  void mistakesAreNamed(String options, String message) {
    assertThatThrownBy(() -> CommandEntry.named("auto").create(options))
        .isInstanceOf(SettingException.class)
        .hasMessageContaining(message);
  }
}
