package org.adaptiverestoration.command.report;

import org.adaptiverestoration.image.Borders;
import org.adaptiverestoration.image.Boundary;
import org.adaptiverestoration.image.Box;
import org.adaptiverestoration.image.Shape;
import org.adaptiverestoration.image.Statistics;
import org.adaptiverestoration.image.Volume;
import org.adaptiverestoration.psf.Psf;

/** Sections through a PSF's origin, from 0 to 1, whose square root brings out rings and cones. */
public final class PsfViews {
  /** The share of the peak below which an outer part is cropped away. */
  private static final double FAINTEST = 0.002;

  private static final int DARK_RIM = 2;

  private PsfViews() {}

  public static Volume fromAbove(Psf psf) {
    return shown(psf.kernel().plane(psf.radius(2)));
  }

  public static Volume fromSide(Psf psf) {
    Shape shape = psf.shape();
    Box slab = new Box(0, psf.radius(1), 0, new Shape(shape.width(), 1, shape.depth()));
    return shown(
        new Volume(new Shape(shape.width(), shape.depth()), psf.kernel().crop(slab).values()));
  }

  /** The square around the middle of {@code section} that holds all that is not faint. */
  private static Volume shown(Volume section) {
    double peak = Statistics.of(section).max();
    int middleX = section.width() / 2;
    int middleY = section.height() / 2;
    int reach = 0;
    for (int y = 0; y < section.height(); y++) {
      for (int x = 0; x < section.width(); x++) {
        if (section.get(x, y, 0) > FAINTEST * peak) {
          reach = Math.max(reach, Math.max(Math.abs(x - middleX), Math.abs(y - middleY)));
        }
      }
    }
    int side = 2 * (reach + DARK_RIM) + 1;
    return Borders.extend(
            section, Box.centred(new Shape(side, side), section.shape()), Boundary.ZERO)
        .map(weight -> weight > 0 ? Math.sqrt(weight / peak) : 0);
  }
}
