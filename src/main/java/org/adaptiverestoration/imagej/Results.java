package org.adaptiverestoration.imagej;

import ij.IJ;
import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.ImageWindow;
import ij.gui.Plot;
import ij.macro.Interpreter;
import ij.measure.ResultsTable;
import org.adaptiverestoration.command.MemoryRun;
import org.adaptiverestoration.command.SuiteCommand;
import org.adaptiverestoration.command.job.Job;
import org.adaptiverestoration.command.job.Outcome;
import org.adaptiverestoration.command.job.Plots;

/** Shows all that a run gave, and leaves its result as the current image. */
final class Results {
  /** Where the estimates of restorations collect, so that "Results" is left to measurements. */
  static final String ESTIMATES_TITLE = "Restoration Estimates";

  /** No window is activated while the user works in another program. */
  private static final int ACTIVATION_MILLISECONDS = 1000;

  private final SuiteCommand command;
  private final ImagePlus input;
  private final MemoryRun run;
  private final Outcome outcome;

  /** {@code input} is null for a command that needs none. */
  Results(SuiteCommand command, ImagePlus input, MemoryRun run) {
    this.command = command;
    this.input = input;
    this.run = run;
    this.outcome = run.outcome();
  }

  void show(boolean interactive) {
    Estimates.remember(outcome);
    outcome.warnings().forEach(Messages::warn);
    outcome.marks().ifPresent(marks -> Marks.replace(input, marks));
    if (interactive) {
      Placement.newTablesAlongBottom(() -> showFigures(true));
    } else {
      showFigures(false);
    }
    run.result().ifPresent(Marks::remove);
    for (ImagePlus extra : run.extras()) {
      Marks.remove(extra);
      extra.show();
      awaitActivation(extra);
    }
    ImagePlus current = run.result().orElse(input);
    if (current != null) {
      current.show();
      if (interactive && current != input) {
        // Closing the dialog activates the input, which may arrive after a quick result has opened.
        awaitActivation(current);
      }
      makeCurrent(current);
    }
    if (interactive && current != input) {
      Placement.enlargeIfSmall(current);
      if (input != null) {
        Placement.beside(input, current);
      }
    }
  }

  private void showFigures(boolean interactive) {
    String source = input == null ? "" : input.getTitle();
    String stem = (input == null ? "" : Job.stem(source) + "-") + command.entry().name();
    if (command.yields() != SuiteCommand.Yield.IMAGE) {
      append(ResultsTable.getResultsTable(), "Results", source);
    } else if (interactive && !outcome.estimates().isEmpty()) {
      // Not in a macro, whose nResults and Table functions would turn to the new window.
      ResultsTable open = ResultsTable.getResultsTable(ESTIMATES_TITLE);
      append(open == null ? new ResultsTable() : open, ESTIMATES_TITLE, source);
    }
    outcome.tables().forEach(table -> table.toResultsTable().show(stem + "-" + table.name()));
    outcome
        .curves()
        .forEach((name, curve) -> showPlot(Plots.of(stem + "-" + name, curve), interactive));
  }

  private void showPlot(Plot plot, boolean interactive) {
    plot.show();
    ImagePlus shown = plot.getImagePlus();
    awaitActivation(shown);
    if (interactive && input != null) {
      Placement.beside(input, shown);
    }
  }

  /** Adds a row for each channel, as Analyze &gt; Measure would. */
  private void append(ResultsTable table, String title, String source) {
    ResultsTable rows = outcome.estimatesTable().toResultsTable();
    if (table.size() == 0) {
      table.setNaNEmptyCells(true);
    }
    for (int row = 0; row < rows.size(); row++) {
      table.incrementCounter();
      table.addValue("image", source);
      table.addValue("command", command.entry().name());
      for (String column : rows.getHeadings()) {
        double value = rows.getValue(column, row);
        if (Double.isNaN(value)) {
          table.addValue(column, rows.getStringValue(column, row));
        } else {
          table.addValue(column, value);
        }
      }
    }
    table.show(title);
  }

  /** A window that is activated after the next has opened would become the current image again. */
  private static void awaitActivation(ImagePlus image) {
    ImageWindow window = image.getWindow();
    if (window != null && !Interpreter.isBatchMode()) {
      for (int waited = 0; waited < ACTIVATION_MILLISECONDS && !window.isActive(); waited += 10) {
        IJ.wait(10);
      }
      EventThread.call(() -> null);
    }
  }

  /** Window managers activate windows late and in any order, so ImageJ is told outright. */
  static void makeCurrent(ImagePlus image) {
    ImageWindow window = image.getWindow();
    if (window == null || Interpreter.isBatchMode()) {
      WindowManager.setTempCurrentImage(image);
      if (Interpreter.isBatchMode()) {
        Interpreter.activateImage(image);
      }
    } else {
      if (IJ.isMacro()) {
        IJ.selectWindow(image.getID());
      }
      window.toFront();
      WindowManager.setCurrentWindow(window);
    }
  }
}
