package org.adaptiverestoration.cli;

import java.util.Locale;
import org.adaptiverestoration.command.CommandEntry;

/** The text of {@code restore --help}. */
final class Overview {
  private Overview() {}

  static String text() {
    StringBuilder text = new StringBuilder();
    text.append("Usage: restore COMMAND INPUT [FLAGS] -o OUTPUT\n")
        .append("Removes blur and noise from an image, or from a folder of them.\n\n")
        .append("  restore auto cells.tif --psf pillbox --psf-size 5 -o restored.tif\n");
    String group = null;
    for (CommandEntry entry : CommandEntry.all()) {
      if (!entry.group().equals(group)) {
        group = entry.group();
        text.append('\n').append(group.isEmpty() ? "Start here" : group).append(":\n");
      }
      text.append(String.format(Locale.ROOT, "  %-22s %s\n", entry.name(), entry.summary()));
    }
    return text.append("\nrestore COMMAND --help lists a command's flags.\n")
        .append("restore macro FILE.ijm [ARG] runs an ImageJ macro with no display.\n")
        .append("Exit status: 0 done, 1 some input failed, 2 wrong usage.")
        .toString();
  }
}
