package org.adaptiverestoration.imagej;

import ij.IJ;
import ij.ImagePlus;
import ij.gui.GUI;
import ij.gui.ImageCanvas;
import ij.gui.ImageWindow;
import java.awt.EventQueue;
import java.awt.Rectangle;
import java.awt.Window;

/** Puts windows where they hide as little as they can. */
final class Placement {
  private static final int GAP = 8;

  private Placement() {}

  /** Shows {@code result} next to {@code input}, zoomed like it if it has the same size. */
  static void beside(ImagePlus input, ImagePlus result) {
    EventQueue.invokeLater(
        () -> {
          ImageCanvas from = input.getCanvas();
          ImageCanvas to = result.getCanvas();
          if (from == null || to == null) {
            return;
          }
          if (input.getWidth() == result.getWidth() && input.getHeight() == result.getHeight()) {
            to.setSize(from.getSize());
            to.setSourceRect(new Rectangle(from.getSrcRect()));
            to.setMagnification(from.getMagnification());
            result.getWindow().pack();
          }
          beside(input.getWindow(), result.getWindow());
        });
  }

  /** Moves {@code window} to the side of {@code anchor} that has more room; null centres it. */
  static void beside(Window anchor, Window window) {
    if (anchor == null) {
      GUI.centerOnImageJScreen(window);
      return;
    }
    Rectangle screen = GUI.getMaxWindowBounds(anchor);
    Rectangle taken = anchor.getBounds();
    int right = taken.x + taken.width + GAP;
    boolean roomier =
        screen.x + screen.width - right >= Math.min(window.getWidth(), taken.x - screen.x);
    window.setLocation(roomier ? right : taken.x - GAP - window.getWidth(), taken.y);
    keepOnScreen(window);
  }

  /** Leaves room on the right of the next image for its dialog and its result. */
  static void nextImageAtLeft() {
    Rectangle screen = GUI.getMaxWindowBounds(IJ.getInstance());
    ImageWindow.setNextLocation(screen.x + screen.width / 10, screen.y + screen.height / 7);
  }

  /** Makes a table a low strip at the bottom of the screen. */
  static void atBottom(Window table) {
    if (table != null) {
      Rectangle screen = GUI.getMaxWindowBounds(table);
      int height = screen.height / 5;
      table.setBounds(screen.x, screen.y + screen.height - height, screen.width * 3 / 4, height);
    }
  }

  static void keepOnScreen(Window window) {
    Rectangle screen = GUI.getMaxWindowBounds(window);
    window.setLocation(
        Math.max(screen.x, Math.min(window.getX(), screen.x + screen.width - window.getWidth())),
        Math.max(screen.y, Math.min(window.getY(), screen.y + screen.height - window.getHeight())));
  }
}
