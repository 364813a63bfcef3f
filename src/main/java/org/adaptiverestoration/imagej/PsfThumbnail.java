package org.adaptiverestoration.imagej;

import ij.process.FloatProcessor;
import java.awt.Graphics;
import java.awt.image.BufferedImage;
import org.adaptiverestoration.image.Volume;
import org.adaptiverestoration.psf.Psf;

/** A small picture of a PSF: seen from above, and a 3-D one from the side too. */
final class PsfThumbnail {
  private static final int GAP = 4;

  /** The share of the peak below which an outer part is cropped away. */
  private static final double FAINTEST = 0.002;

  private PsfThumbnail() {}

  /** Each view is {@code side} pixels square. */
  static BufferedImage of(Psf psf, int side) {
    int views = psf.isVolumetric() ? 2 : 1;
    BufferedImage picture =
        new BufferedImage(views * (side + GAP) - GAP, side, BufferedImage.TYPE_INT_ARGB);
    Graphics graphics = picture.getGraphics();
    for (int view = 0; view < views; view++) {
      graphics.drawImage(
          projection(psf.kernel(), view == 1), view * (side + GAP), 0, side, side, null);
    }
    graphics.dispose();
    return picture;
  }

  /** The brightest weight along each line of sight, on a square with a dark rim. */
  private static BufferedImage projection(Volume kernel, boolean fromSide) {
    int height = fromSide ? kernel.depth() : kernel.height();
    int size = Math.max(kernel.width(), height) + 2;
    FloatProcessor view = new FloatProcessor(size, size);
    for (int z = 0; z < kernel.depth(); z++) {
      for (int y = 0; y < kernel.height(); y++) {
        int row = (size - height) / 2 + (fromSide ? z : y);
        for (int x = 0; x < kernel.width(); x++) {
          int column = (size - kernel.width()) / 2 + x;
          view.setf(column, row, Math.max(view.getf(column, row), kernel.get(x, y, z)));
        }
      }
    }
    float faintest = (float) (FAINTEST * view.getStats().max);
    int rim = size / 2;
    for (int i = 0; i < size * size; i++) {
      int fromEdge =
          Math.min(Math.min(i % size, i / size), size - 1 - Math.max(i % size, i / size));
      rim = view.getf(i) > faintest ? Math.min(rim, fromEdge - 1) : rim;
    }
    rim = Math.max(0, rim);
    view.setRoi(rim, rim, size - 2 * rim, size - 2 * rim);
    view = (FloatProcessor) view.crop();
    // The square root brings out the faint rings and cones.
    view.sqrt();
    view.resetMinAndMax();
    return view.getBufferedImage();
  }
}
