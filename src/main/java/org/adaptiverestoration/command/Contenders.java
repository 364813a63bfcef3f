package org.adaptiverestoration.command;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import org.adaptiverestoration.command.MethodCommand.Purpose;
import org.adaptiverestoration.image.SettingException;

/** The commands that {@code compare-methods} tries. */
final class Contenders {
  private Contenders() {}

  /** {@code auto}, and either the deblurring or the denoising methods. */
  static List<CommandEntry> suiting(boolean blurred) {
    Set<Purpose> wanted =
        EnumSet.of(
            Purpose.DENOISING_OR_DEBLURRING, blurred ? Purpose.DEBLURRING : Purpose.DENOISING);
    return CommandEntry.all().stream()
        .filter(entry -> wanted.contains(purpose(entry)))
        .collect(Collectors.toList());
  }

  /** The commands in a list with commas; one that is unknown or restores nothing is refused. */
  static List<CommandEntry> named(String names) {
    List<CommandEntry> entries = new ArrayList<>();
    for (String name : names.toLowerCase(Locale.ROOT).split("[,\\s]+")) {
      if (!name.isEmpty()) {
        CommandEntry entry = CommandEntry.named(name);
        SettingException.require(
            purpose(entry) != Purpose.OTHER,
            "methods: " + name + " is not a way to restore one image.");
        entries.add(entry);
      }
    }
    return entries;
  }

  private static Purpose purpose(CommandEntry entry) {
    SuiteCommand command = entry.create();
    return command instanceof MethodCommand ? ((MethodCommand) command).purpose() : Purpose.OTHER;
  }

  /** The command with its defaults, but for the keys that describe the blur in {@code source}. */
  static SuiteCommand withBlurOf(BlurCommand source, CommandEntry entry) {
    SuiteCommand command = entry.create();
    if (command instanceof BlurCommand) {
      ((BlurCommand) command).useBlurOf(source);
    }
    return command;
  }
}
