package org.adaptiverestoration.psf;

import org.adaptiverestoration.fft.Fft;
import org.adaptiverestoration.image.Borders;
import org.adaptiverestoration.image.Boundary;
import org.adaptiverestoration.image.Box;
import org.adaptiverestoration.image.Numbers;
import org.adaptiverestoration.image.RestorationException;
import org.adaptiverestoration.image.Shape;
import org.adaptiverestoration.image.Volume;
import org.adaptiverestoration.image.VoxelSize;

/** Takes the size of a bead, an evenly dyed sphere, off what was measured on it. */
public final class BeadSize {
  /** The width at half maximum of the Gaussian with a sphere's variance, in diameters. */
  private static final double EQUIVALENT_WIDTH = Bead.FWHM_PER_DEVIATION / Math.sqrt(20);

  /** Limits the gain to about 2.5, and leaves it right to 3% where the bead passes 60%. */
  private static final double DAMPING = 0.05;

  private final double diameter;
  private final VoxelSize voxel;

  /** In micrometres. The voxel size must be known on each axis that the PSF has. */
  public BeadSize(double diameter, VoxelSize voxel) {
    this.diameter = diameter;
    this.voxel = voxel;
  }

  /**
   * A measured full width at half maximum along {@code axis} without the bead's part, in voxels.
   *
   * @throws RestorationException if the bead is too large for that
   */
  public double narrowed(double width, int axis) {
    double bead = diameter / voxel.along(axis);
    if (bead > width) {
      throw new RestorationException(
          "A bead_size of "
              + Numbers.rounded(diameter)
              + " um is more than the "
              + Numbers.rounded(Math.rint(1000 * width * voxel.along(axis)) / 1000)
              + " um that the beads measure, so they cannot show the PSF. Check it, or use smaller beads.");
    }
    return Math.sqrt(width * width - Math.pow(EQUIVALENT_WIDTH * bead, 2));
  }

  /** The PSF that, blurred by the bead, gives {@code measured}. */
  public Psf removedFrom(Psf measured) {
    Shape shape = measured.shape();
    // Mirrored, as the haze goes on beyond the end planes.
    int margin = 8;
    Shape grid =
        Fft.fastShape(Shape.of(axis -> shape.size(axis) == 1 ? 1 : shape.size(axis) + 2 * margin));
    Volume padded = Borders.extend(measured.kernel(), Box.centred(grid, shape), Boundary.MIRROR);
    Fft fft = Fft.of(grid);
    float[] gain = new float[fft.bins()];
    fft.forEachBin(
        (bin, kx, ky, kz) -> {
          double passed =
              transfer(
                  Math.sqrt(squared(kx, 0, grid) + squared(ky, 1, grid) + squared(kz, 2, grid)));
          gain[bin] = (float) (passed / (passed * passed + DAMPING * Math.pow(1 - passed, 2)));
        });
    fft.filter(padded.values(), gain, padded.values());
    Box inner = Box.of(shape).relativeTo(Box.centred(grid, shape));
    return Psf.centred(padded.crop(inner).map(weight -> Math.max(0, weight)));
  }

  /** The square of a frequency in cycles a micrometre. */
  private double squared(int index, int axis, Shape grid) {
    return index == 0 ? 0 : Math.pow(index / (grid.size(axis) * voxel.along(axis)), 2);
  }

  /** Beyond the sphere's first zero nothing is restored. */
  private double transfer(double frequency) {
    double x = Math.PI * diameter * frequency;
    return x < 1e-3 ? 1 : Math.max(0, 3 * (Math.sin(x) - x * Math.cos(x)) / (x * x * x));
  }
}
