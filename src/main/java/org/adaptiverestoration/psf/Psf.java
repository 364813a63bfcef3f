package org.adaptiverestoration.psf;

import org.adaptiverestoration.image.RestorationException;
import org.adaptiverestoration.image.Shape;
import org.adaptiverestoration.image.Volume;

/**
 * An immutable point-spread function of unit sum. Its size is odd on every axis, and its origin is
 * the middle voxel.
 */
public final class Psf {
  /** No blur. */
  public static final Psf NONE = centred(Volume.constant(new Shape(1, 1), 1));

  private final Volume kernel;

  private Psf(Volume kernel) {
    this.kernel = kernel;
  }

  /** The PSF with the proportions of {@code weights}, which are odd in size and centred. */
  public static Psf centred(Volume weights) {
    if (weights.width() * weights.height() * weights.depth() % 2 == 0) {
      throw new IllegalArgumentException("A centred kernel is odd in size: " + weights.shape());
    }
    double sum = 0;
    for (float weight : weights.values()) {
      sum += weight;
    }
    if (!Double.isFinite(sum)) {
      throw new RestorationException("The PSF has NaN or infinite pixels.");
    }
    if (sum <= 0) {
      throw new RestorationException("The PSF is empty: its pixels do not add up to above 0.");
    }
    double total = sum;
    return new Psf(weights.map(weight -> weight / total));
  }

  /** The weights, which callers must not change. */
  public Volume kernel() {
    return kernel;
  }

  public Shape shape() {
    return kernel.shape();
  }

  /** How far the PSF reaches from its origin along {@code axis}. */
  public int radius(int axis) {
    return shape().size(axis) / 2;
  }

  /** Whether the PSF spans several planes. */
  public boolean isVolumetric() {
    return kernel.depth() > 1;
  }

  /** Whether the PSF is a single voxel, and so does not blur. */
  public boolean isNone() {
    return shape().count() == 1;
  }
}
