package org.adaptiverestoration.imagej;

import ij.ImagePlus;
import java.awt.EventQueue;
import java.util.Optional;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import org.adaptiverestoration.command.CommandEntry;
import org.adaptiverestoration.command.DegradeCommand;
import org.adaptiverestoration.command.SuiteCommand;
import org.adaptiverestoration.image.CancelledException;
import org.adaptiverestoration.image.RestorationException;

/** The dialog of one command, with its preview. Use it from any thread but the event thread. */
final class CommandDialog {
  /** The property of an image that holds options to start its dialogs with. */
  static final String SUGGESTED_OPTIONS = "adaptive-restoration.options";

  private final ImagePlus image;
  private final SettingsDialog<SuiteCommand> dialog;
  private PreviewStrip preview;

  /** {@code image} is null if there is none to preview. */
  CommandDialog(CommandEntry entry, ImagePlus image) {
    this.image = image;
    this.dialog = EventThread.call(() -> build(entry));
  }

  private SettingsDialog<SuiteCommand> build(CommandEntry entry) {
    KeyForm<SuiteCommand> form = new KeyForm<>(entry.type(), image);
    HelpText help = new HelpText(entry.label(), entry.description(), entry.keys());
    SettingsDialog<SuiteCommand> built =
        new SettingsDialog<>(entry.name(), help, form, SuiteCommand::check);
    suggestion(entry).ifPresent(form::fill);
    preview = new PreviewStrip(entry.create(), image, built);
    built.addStrip(preview.component());
    built.onChange(preview::update);
    return built;
  }

  /** A sample's own blur, the first time that a command which removes one is opened on it. */
  private Optional<String> suggestion(CommandEntry entry) {
    String offered = SUGGESTED_OPTIONS + "." + entry.name();
    boolean removesBlur =
        entry.keys().find("psf").isPresent() && entry.type() != DegradeCommand.class;
    if (image == null
        || !removesBlur
        || image.getProperty(SUGGESTED_OPTIONS) == null
        || image.getProperty(offered) != null) {
      return Optional.empty();
    }
    image.setProperty(offered, true);
    return Optional.of(image.getProperty(SUGGESTED_OPTIONS).toString());
  }

  /**
   * Asks for the settings and gives them to {@code action}. If that refuses them, the dialog comes
   * back with the reason and with what was typed.
   *
   * @throws CancelledException after Cancel
   */
  void askUntilDone(Consumer<SuiteCommand> action) {
    String problem = "";
    while (true) {
      SuiteCommand command = ask(problem).orElseThrow(CancelledException::new);
      try {
        action.accept(command);
        return;
      } catch (CancelledException e) {
        throw e;
      } catch (RestorationException e) {
        problem = e.getMessage();
      }
    }
  }

  /** The checked settings; empty after Cancel. {@code problem} is why the last ones failed. */
  Optional<SuiteCommand> ask(String problem) {
    if (image != null && image.getProcessor() == null) {
      throw new RestorationException(problem.isEmpty() ? "The image was closed." : problem);
    }
    EventQueue.invokeLater(preview::start);
    try {
      return dialog.ask(image == null ? null : image.getWindow(), problem);
    } finally {
      EventThread.call(Executors.callable(preview::stop));
    }
  }
}
