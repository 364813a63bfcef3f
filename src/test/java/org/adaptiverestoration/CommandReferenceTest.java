package org.adaptiverestoration;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import org.junit.jupiter.api.Test;

class CommandReferenceTest {
  @Test
  void theReferenceIsUpToDate() throws IOException {
    if (Boolean.getBoolean("reference.update")) {
      Files.writeString(CommandReference.FILE, CommandReference.generate());
    }
    assertThat(Files.readAllLines(CommandReference.FILE))
        .as("The page is stale; run %s", CommandReference.UPDATE)
        .isEqualTo(CommandReference.generate().lines().toList());
  }
}
