package org.adaptiverestoration.deblur.operator;

import org.adaptiverestoration.image.Borders;
import org.adaptiverestoration.image.Box;
import org.adaptiverestoration.image.Parallel;
import org.adaptiverestoration.image.Shape;
import org.adaptiverestoration.image.Volume;
import org.adaptiverestoration.psf.Psf;

/** Between a stack and the same stack with its pixels binned two by two. */
public final class Binning {
  private Binning() {}

  /** The means of the pixels that are not missing. An odd side's last pixels stand alone. */
  public static Volume binned(Volume data) {
    Volume out =
        new Volume(new Shape((data.width() + 1) / 2, (data.height() + 1) / 2, data.depth()));
    Parallel.forEach(
        out.depth(),
        z -> {
          for (int y = 0; y < out.height(); y++) {
            for (int x = 0; x < out.width(); x++) {
              out.set(x, y, z, meanOfBin(data, 2 * x, 2 * y, z));
            }
          }
        });
    return out;
  }

  private static float meanOfBin(Volume data, int left, int top, int z) {
    float sum = 0;
    int count = 0;
    for (int y = top; y < Math.min(top + 2, data.height()); y++) {
      for (int x = left; x < Math.min(left + 2, data.width()); x++) {
        float value = data.get(x, y, z);
        if (Float.isFinite(value)) {
          sum += value;
          count++;
        }
      }
    }
    return sum / count;
  }

  /** The PSF from a bin of the scene to a bin of the image. */
  public static Psf binned(Psf psf) {
    Volume kernel = psf.kernel();
    Shape shape = Shape.of(a -> a == 2 ? kernel.depth() : 2 * ((psf.radius(a) + 1) / 2) + 1);
    Volume out = new Volume(shape);
    Parallel.forEach(
        shape.depth(),
        z -> {
          for (int y = 0; y < kernel.height(); y++) {
            for (int x = 0; x < kernel.width(); x++) {
              // An odd offset lies half in each of two bins.
              int across = x + shape.width() - 1 - psf.radius(0);
              int down = y + shape.height() - 1 - psf.radius(1);
              for (int i = 0; i < 4; i++) {
                out.values()[shape.index((across + i % 2) / 2, (down + i / 2) / 2, z)] +=
                    kernel.get(x, y, z);
              }
            }
          }
        });
    return Psf.centred(out);
  }

  /**
   * Fills {@code fine} with {@code factor} times {@code coarse}, interpolated linearly, so that the
   * two frames coincide. Past the edges of {@code coarse} those go on.
   */
  public static void enlarge(
      Volume coarse, Box coarseFrame, float factor, Volume fine, Box fineFrame) {
    Parallel.forEach(
        fine.depth(),
        () -> new float[coarse.width()],
        (row, z) -> {
          int slice = Borders.clamp(z - fineFrame.start(2) + coarseFrame.start(2), coarse.depth());
          int left = 2 * coarseFrame.start(0) - fineFrame.start(0);
          for (int y = 0; y < fine.height(); y++) {
            int down = y - fineFrame.start(1) + 2 * coarseFrame.start(1);
            int own = coarse.shape().index(0, own(down, coarse.height()), slice);
            int beside = coarse.shape().index(0, beside(down, coarse.height()), slice);
            for (int i = 0; i < row.length; i++) {
              row[i] = factor * between(coarse.values()[own + i], coarse.values()[beside + i]);
            }
            int at = fine.shape().index(0, y, z);
            for (int x = 0; x < fine.width(); x++) {
              fine.values()[at + x] =
                  between(row[own(x + left, row.length)], row[beside(x + left, row.length)]);
            }
          }
        });
  }

  private static int own(int pixel, int bins) {
    return Borders.clamp(pixel >> 1, bins);
  }

  private static int beside(int pixel, int bins) {
    return Borders.clamp((pixel >> 1) + 2 * (pixel & 1) - 1, bins);
  }

  private static float between(float own, float beside) {
    return own + (beside - own) / 4;
  }
}
