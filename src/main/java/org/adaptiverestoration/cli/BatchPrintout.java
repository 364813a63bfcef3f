package org.adaptiverestoration.cli;

import org.adaptiverestoration.batch.Batch;
import org.adaptiverestoration.batch.FileResult;

/** Tells the user how a batch goes: results on standard output, the rest on standard error. */
final class BatchPrintout implements Batch.Listener {
  private final Terminal terminal;
  private final boolean dryRun;

  BatchPrintout(Terminal terminal, boolean dryRun) {
    this.terminal = terminal;
    this.dryRun = dryRun;
  }

  @Override
  public void starting(String name, String status) {
    if (terminal.showsProgress()) {
      terminal.setCaption(status);
    } else if (!dryRun) {
      terminal.note(status);
    }
  }

  @Override
  public void finished(FileResult result) {
    if (result.status() == FileResult.Status.FAILED) {
      terminal.error(result.name().replaceAll("\\p{Cntrl}", "?") + ": " + result.message());
    } else {
      terminal.print(result.toString());
    }
  }

  @Override
  public void warn(String message) {
    terminal.warn(message.replaceAll("\\p{Cntrl}", "?"));
  }
}
