package org.adaptiverestoration.imagej;

import ij.ImagePlus;
import ij.gui.Overlay;
import ij.gui.Roi;

/** The marks that a command draws over its input, kept apart from the user's own overlay. */
final class Marks {
  private static final String OWNER = "adaptive-restoration";

  private Marks() {}

  /** Puts {@code marks} in the place of those of the last command. */
  static void replace(ImagePlus image, Overlay marks) {
    Overlay old = image.getOverlay();
    Overlay overlay = old == null ? marks.create() : old.create();
    for (Roi roi : old == null ? new Roi[0] : old.toArray()) {
      if (roi.getProperty(OWNER) == null) {
        overlay.add(roi);
      }
    }
    for (Roi mark : marks.toArray()) {
      mark.setProperty(OWNER, "mark");
      overlay.add(mark);
    }
    image.setHideOverlay(false);
    image.setOverlay(overlay);
  }
}
