package org.adaptiverestoration.command.keys;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.adaptiverestoration.command.CommandEntry;
import org.junit.jupiter.api.Test;
import org.scijava.command.CommandInfo;

/** An input that is no key could change a script's pixels and leave no trace in the record. */
class SciJavaInputsTest {
  @Test
  void areExactlyTheImageAndTheKeys() {
    for (CommandEntry entry : CommandEntry.all()) {
      CommandInfo info = new CommandInfo(entry.type());
      List<String> inputs = new ArrayList<>();
      info.inputs().forEach(input -> inputs.add(input.getName().toLowerCase(Locale.ROOT)));
      List<String> keys = new ArrayList<>(List.of("image"));
      entry.keys().all().forEach(key -> keys.add(key.name().replace("_", "")));

      assertThat(info.getProblems()).as(entry.name()).isEmpty();
      assertThat(inputs).as(entry.name()).containsExactlyInAnyOrderElementsOf(keys);
    }
  }
}
