package org.adaptiverestoration.imagej;

import ij.IJ;
import java.util.function.Supplier;
import org.adaptiverestoration.command.job.RunStatus;
import org.adaptiverestoration.image.Progress;

/** Moves ImageJ's progress bar, says what is being done, and stops the work on Esc. */
final class StatusBar implements Progress.Monitor {
  private static final int STEPS = 1000;

  private final RunStatus run = new RunStatus();
  private volatile String batchStatus = "";
  private volatile String shown = "";

  /** Does {@code work} under this bar. */
  <T> T during(Supplier<T> work) {
    IJ.resetEscape();
    show(0);
    try {
      return Progress.monitored(this, work);
    } finally {
      IJ.showProgress(1.0);
      IJ.showStatus("");
    }
  }

  /** Shows a batch's own count and time left in place of those of the run. */
  void setBatchStatus(String status) {
    batchStatus = status;
    showText(status);
  }

  @Override
  public void show(double fraction) {
    show(fraction, "");
  }

  @Override
  public void show(double fraction, String activity) {
    // A full bar disappears, so it is kept just short of that.
    IJ.showProgress(Math.min(Math.max(fraction, 1.0 / STEPS), 1 - 1.0 / STEPS));
    showText(
        batchStatus.isEmpty()
            ? run.text(fraction, activity)
            : batchStatus + (activity.isEmpty() ? "" : "; " + activity));
  }

  private void showText(String text) {
    String line = (text.isEmpty() ? "Working" : Wording.capitalised(text)) + " (Esc stops)";
    if (!line.equals(shown)) {
      shown = line;
      IJ.showStatus(line);
    }
  }

  @Override
  public boolean isCancelled() {
    return IJ.escapePressed();
  }
}
