package org.adaptiverestoration.imagej;

import ij.IJ;
import java.util.function.Supplier;
import org.adaptiverestoration.image.Progress;

/** Moves ImageJ's progress bar, and stops the work on Esc. */
final class StatusBar implements Progress.Monitor {
  private static final int STEPS = 1000;

  private StatusBar() {}

  /** Does the {@code work} of the menu entry {@code label}. */
  static <T> T during(String label, Supplier<T> work) {
    StatusBar bar = new StatusBar();
    IJ.resetEscape();
    IJ.showStatus(Messages.title(label) + ": working (Esc stops)");
    bar.show(0);
    try {
      return Progress.monitored(bar, work);
    } finally {
      IJ.showProgress(1.0);
      IJ.showStatus("");
    }
  }

  @Override
  public void show(double fraction) {
    // A full bar disappears, so it is kept just short of that.
    IJ.showProgress(Math.min(Math.max(fraction, 1.0 / STEPS), 1 - 1.0 / STEPS));
  }

  @Override
  public boolean isCancelled() {
    return IJ.escapePressed();
  }
}
