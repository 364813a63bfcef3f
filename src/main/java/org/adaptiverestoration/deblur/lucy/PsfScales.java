package org.adaptiverestoration.deblur.lucy;

import org.adaptiverestoration.image.Volume;
import org.adaptiverestoration.psf.Psf;

/** What the penalties take from a PSF. */
final class PsfScales {
  /** A difference between slices counts in full where the PSF is 2.5 times as long as wide. */
  private static final double DEPTH_PER_WIDTH = 0.4;

  private final double norm;
  private final double depthWeight;

  PsfScales(Psf psf) {
    double squares = 0;
    for (float weight : psf.weights().values()) {
      squares += (double) weight * weight;
    }
    norm = Math.sqrt(squares);
    Volume kernel = psf.kernel();
    int peak = 0;
    for (int i = 0; i < kernel.values().length; i++) {
      peak = kernel.values()[i] > kernel.values()[peak] ? i : peak;
    }
    double across = (width(kernel, peak, 0) + width(kernel, peak, 1)) / 2;
    depthWeight =
        psf.isVolumetric() ? Math.min(1, DEPTH_PER_WIDTH * width(kernel, peak, 2) / across) : 0;
  }

  /** The root of the summed squares: the share of white noise that the PSF lets through. */
  double norm() {
    return norm;
  }

  /** How much a difference between slices counts against one between pixels. */
  double depthWeight() {
    return depthWeight;
  }

  /** The full width at half maximum through the {@code peak}, in voxels. */
  private static double width(Volume kernel, int peak, int axis) {
    int stride = kernel.shape().stride(axis);
    int size = kernel.shape().size(axis);
    int at = peak / stride % size;
    double half = kernel.values()[peak] / 2;
    double width = 0;
    for (int way = -1; way <= 1; way += 2) {
      double here = 2 * half;
      for (int i = at + way; here > half; i += way) {
        double next = i < 0 || i >= size ? 0 : kernel.values()[peak + (i - at) * stride];
        width += next > half ? 1 : (here - half) / (here - next);
        here = next;
      }
    }
    return width;
  }
}
