package org.adaptiverestoration;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.adaptiverestoration.command.CommandEntry;
import org.adaptiverestoration.command.keys.Key;

/** Writes docs/commands.md from the commands' parameters. */
final class CommandReference {
  static final Path FILE = Path.of("docs", "commands.md");
  static final String UPDATE = "mvn -q test -Dtest=CommandReferenceTest -Dreference.update=true";

  /** A key that this many commands declare alike is described once. */
  private static final int SHARED_FROM = 4;

  private static final String HEADER =
      "| Key | In the dialog | Meaning | Values | Default |\n|---|---|---|---|---|\n";

  private final StringBuilder text = new StringBuilder();
  private final Map<String, String> sharedRows = new LinkedHashMap<>();

  private CommandReference() {
    Map<String, Integer> uses = new HashMap<>();
    List<Key> keys = CommandEntry.all().stream().flatMap(e -> e.keys().all().stream()).toList();
    keys.forEach(key -> uses.merge(row(key), 1, Integer::sum));
    for (Key key : keys) {
      if (uses.get(row(key)) >= SHARED_FROM) {
        sharedRows.merge(
            key.name(), row(key), (old, other) -> uses.get(other) > uses.get(old) ? other : old);
      }
    }
  }

  static String generate() {
    return new CommandReference().write();
  }

  private String write() {
    text.append(
        """
        # Commands

        The macro key `psf_size=2` is the flag `--psf-size 2`. A key with no default is found from the image, or
        not used, when it is left out. A switch is on when it is named. Keys marked + are under *More options* in
        the dialog.

        This page is generated from the commands' parameters, by
        `%s`.

        | Command | Menu | What it does |
        |---|---|---|
        """
            .formatted(UPDATE));
    for (CommandEntry entry : CommandEntry.all()) {
      text.append(
          "| [`%s`](#%1$s) | %s | %s |\n"
              .formatted(entry.name(), menu(entry), cell(entry.summary())));
    }
    text.append("\n## Shared keys\n\n").append(HEADER);
    sharedRows.values().forEach(text::append);
    CommandEntry.all().forEach(this::describe);
    return text.toString();
  }

  private static String menu(CommandEntry entry) {
    return (entry.group().isEmpty() ? "" : entry.group() + " › ") + entry.label();
  }

  private void describe(CommandEntry entry) {
    text.append(
        "\n## %s\n\n`run(\"%s\", \"...\")`\n\n%s\n"
            .formatted(entry.name(), entry.label(), entry.description()));
    List<String> shared = new ArrayList<>();
    StringBuilder own = new StringBuilder();
    for (Key key : entry.keys().all()) {
      if (row(key).equals(sharedRows.get(key.name()))) {
        shared.add("`" + key.name() + "`");
      } else {
        own.append(row(key));
      }
    }
    if (!own.isEmpty()) {
      text.append('\n').append(HEADER).append(own);
    }
    if (!shared.isEmpty()) {
      text.append("\n[Shared keys](#shared-keys): ")
          .append(String.join(", ", shared))
          .append(".\n");
    }
  }

  private static String row(Key key) {
    String condition =
        key.condition()
            .map(
                only ->
                    " Only with `%s=%s`.".formatted(only.key(), String.join("|", only.values())))
            .orElse("");
    String values =
        key.isFlag()
            ? "switch"
            : key.choices().isEmpty() ? key.range() : String.join(", ", key.choices());
    return "| `%s`%s | %s | %s | %s | %s |\n"
        .formatted(
            key.name(),
            key.isAdvanced() ? " +" : "",
            cell(key.label()),
            cell(key.description() + condition),
            values,
            cell(key.defaultText()));
  }

  private static String cell(String content) {
    return content.replace("|", "\\|").replace("*", "\\*").replace("<", "&lt;");
  }
}
