package org.adaptiverestoration.psf;

import java.util.Arrays;
import org.adaptiverestoration.image.Parallel;
import org.adaptiverestoration.image.SettingException;
import org.adaptiverestoration.image.Shape;
import org.adaptiverestoration.image.Volume;
import org.adaptiverestoration.image.VoxelSize;

/**
 * The PSF of a microscope on an image's grid. Each pixel holds the light that falls on its area,
 * each plane is one position of the focus, and the origin is the brightest point on the axis.
 */
public final class OpticalPsf {
  /** The PSF spans the planes where the axis is brighter than this share of the peak. */
  private static final double AXIAL_CUT = 0.001;

  /** The share of those planes' light that the PSF's width holds. */
  private static final double LATERAL_SHARE = 0.8;

  private static final double WIDEFIELD_AIRY_RADII = 8;
  private static final double CONFOCAL_AIRY_RADII = 3;
  private static final double MOST_AIRY_RADII = 48;
  private static final double SCANNED_FOCAL_DEPTHS = 16;
  private static final int MOST_SCAN_STEPS = 4000;
  private static final int NODES_PER_AIRY_RADIUS = 12;
  private static final long MOST_VOXELS = 1L << 27;

  private final Optics optics;
  private final VoxelSize voxel;
  private double bestFocus;
  private double axialReach;

  private OpticalPsf(Optics optics, VoxelSize voxel) {
    this.optics = optics;
    this.voxel = voxel;
  }

  /**
   * The PSF for an image of the given shape: in focus for one plane, and otherwise 3-D. It is as
   * large as its light needs, but reaches no further than the image is long.
   */
  public static Psf forImage(Optics optics, VoxelSize voxel, Shape image) {
    for (int axis = 0; axis < (image.depth() > 1 ? 3 : 2); axis++) {
      SettingException.require(voxel.isKnown(axis), "An optical PSF needs the voxel size.");
    }
    OpticalPsf model = new OpticalPsf(optics, voxel);
    model.scanAxis();
    return model.sampled(image);
  }

  /** Finds the best focus, which a mismatch of indices moves, and how far its light extends. */
  private void scanAxis() {
    double paraxial = optics.depth() * optics.immersionIndex() / optics.sampleIndex();
    double span =
        SCANNED_FOCAL_DEPTHS * optics.focalDepth() + 3 * Math.abs(paraxial - optics.depth());
    int steps = (int) Math.min(MOST_SCAN_STEPS, Math.ceil(8 * span / optics.focalDepth()));
    double step = span / steps;
    RadialProfiles axis = new RadialProfiles(optics, 0, paraxial - span, paraxial + span);
    double[] brightness = new double[2 * steps + 1];
    Parallel.forEach(
        brightness.length, i -> brightness[i] = axis.at(paraxial + (i - steps) * step)[0]);
    int peak = 1;
    for (int i = 1; i < 2 * steps; i++) {
      peak = brightness[i] > brightness[peak] ? i : peak;
    }
    double bend = 2 * brightness[peak] - brightness[peak - 1] - brightness[peak + 1];
    double between = bend > 0 ? (brightness[peak + 1] - brightness[peak - 1]) / (2 * bend) : 0;
    bestFocus = paraxial + (peak - steps + between) * step;
    for (int i = 0; i < brightness.length; i++) {
      if (brightness[i] > AXIAL_CUT * brightness[peak]) {
        axialReach = Math.max(axialReach, Math.abs(i - peak) * step);
      }
    }
  }

  private Psf sampled(Shape image) {
    int planes =
        image.depth() == 1
            ? 0
            : (int) Math.min(image.depth() - 1, Math.ceil(axialReach / voxel.along(2)));
    double spacing = planes == 0 ? 0 : voxel.along(2) * (optics.runsTowardCoverslip() ? -1 : 1);
    double span = Math.abs(planes * spacing);
    double airy = optics.airyRadius();
    double least = airy * (optics.isConfocal() ? CONFOCAL_AIRY_RADII : WIDEFIELD_AIRY_RADII);
    double reach = Math.min(MOST_AIRY_RADII * airy, 2 * least + 3 * span + optics.depth());
    RadialProfiles model = new RadialProfiles(optics, reach, bestFocus - span, bestFocus + span);
    double[][] profiles = new double[2 * planes + 1][];
    Parallel.forEach(
        profiles.length, z -> profiles[z] = model.at(bestFocus + (z - planes) * spacing));
    double radius = Math.max(least, model.step() * enclosingRadius(profiles));
    Shape shape =
        Shape.of(
            axis ->
                axis == 2
                    ? profiles.length
                    : 2 * (int) Math.min(image.size(axis) - 1, radius / voxel.along(axis) + 1) + 1);
    SettingException.require(
        (double) shape.width() * shape.height() * shape.depth() <= MOST_VOXELS,
        "With voxels of " + voxel + " the PSF would be " + shape + "; check the voxel size.");
    Volume weights = new Volume(shape);
    Parallel.forEach(profiles.length, z -> integrate(profiles[z], model.step(), weights, z));
    return Psf.centred(weights);
  }

  /** The index of the radius that encloses {@link #LATERAL_SHARE} of the light. */
  private static int enclosingRadius(double[][] profiles) {
    double[] enclosed = new double[profiles[0].length];
    for (int r = 1; r < enclosed.length; r++) {
      enclosed[r] = enclosed[r - 1];
      for (double[] profile : profiles) {
        enclosed[r] += r * profile[r];
      }
    }
    int radius = 0;
    while (enclosed[radius] < LATERAL_SHARE * enclosed[enclosed.length - 1]) {
      radius++;
    }
    return radius;
  }

  private void integrate(double[] profile, double step, Volume weights, int z) {
    int middleX = weights.width() / 2;
    int middleY = weights.height() / 2;
    double reach = step * (profile.length - 1);
    double[][] columns = new double[middleX + 1][];
    Arrays.setAll(columns, x -> nodes(x, voxel.along(0), reach));
    for (int y = 0; y <= middleY; y++) {
      double[] rows = nodes(y, voxel.along(1), reach);
      for (int x = 0; x <= middleX; x++) {
        double light = 0;
        for (int j = 1; j < rows.length; j++) {
          for (int i = 1; i < columns[x].length; i++) {
            double r = Math.sqrt(columns[x][i] * columns[x][i] + rows[j] * rows[j]) / step;
            int below = (int) r;
            if (below < profile.length - 1) {
              light += profile[below] + (r - below) * (profile[below + 1] - profile[below]);
            }
          }
        }
        light *= rows[0] * columns[x][0];
        weights.set(middleX + x, middleY + y, z, light);
        weights.set(middleX - x, middleY + y, z, light);
        weights.set(middleX + x, middleY - y, z, light);
        weights.set(middleX - x, middleY - y, z, light);
      }
    }
  }

  /** The share of a pixel's side that each node stands for, followed by the nodes' positions. */
  private double[] nodes(int pixel, double size, double reach) {
    double from = Math.max(-reach, (pixel - 0.5) * size);
    double length = Math.max(0, Math.min(reach, (pixel + 0.5) * size) - from);
    int count = 2 + (int) (NODES_PER_AIRY_RADIUS * length / optics.airyRadius());
    double[] nodes = new double[count + 1];
    nodes[0] = length / count / size;
    for (int i = 1; i <= count; i++) {
      nodes[i] = from + (i - 0.5) * length / count;
    }
    return nodes;
  }
}
