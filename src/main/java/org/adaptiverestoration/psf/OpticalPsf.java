package org.adaptiverestoration.psf;

import java.util.Arrays;
import org.adaptiverestoration.image.Numbers;
import org.adaptiverestoration.image.Parallel;
import org.adaptiverestoration.image.SettingException;
import org.adaptiverestoration.image.Shape;
import org.adaptiverestoration.image.VoxelSize;

/**
 * The PSF of a microscope on an image's grid. Each pixel holds the light that falls on its area,
 * each plane is one position of the focus, and the origin is the brightest point on the axis.
 */
public final class OpticalPsf {
  /** The rings that are kept around the cone of rays, in Airy radii; a pinhole dims them. */
  private static final double RINGS = 8;

  private static final double RINGS_WITH_FOCUSED_EXCITATION = 3;

  /** Light that spreads further than this is so even that it acts as a background. */
  private static final double MOST_AIRY_RADII = 64;

  /** The share of its light, in length and then in width, kept of a PSF that fades with defocus. */
  private static final double KEPT_SHARE = 0.95;

  private static final double MOST_VOXELS = 1 << 25;
  private static final double FADED_FOCAL_DEPTHS = 64;
  private static final double SCANNED_FOCAL_DEPTHS = 16;
  private static final int SCAN_STEPS_PER_FOCAL_DEPTH = 16;
  private static final int MOST_SCAN_STEPS = 4000;

  /** No microscope samples outside these, in Airy radii across and in focal depths along z. */
  private static final double[] FINEST_VOXEL = {0.005, 0.005, 0.001};

  private static final double[] COARSEST_VOXEL = {20, 20, 100};

  private final Optics optics;
  private final VoxelSize voxel;
  private final int planesEachSide;
  private final double span;
  private final double bestFocus;

  private OpticalPsf(Optics optics, VoxelSize voxel, int planesEachSide) {
    checkVoxel(optics, voxel, planesEachSide > 0 ? 3 : 2);
    this.optics = optics;
    this.voxel = voxel;
    this.planesEachSide = planesEachSide;
    span = planesEachSide == 0 ? 0 : planesEachSide * voxel.along(2);
    bestFocus = optics.isAberrated() ? brightestFocus(optics) : optics.depth();
  }

  /**
   * The PSF for an image of the given shape: in focus for one plane, and otherwise 3-D. Every plane
   * of a widefield PSF holds the same light, so it reaches from any slice to any other, and is as
   * wide as its cone of rays. The others end where their light does. None reaches further than the
   * image is long.
   */
  public static Psf forImage(Optics optics, VoxelSize voxel, Shape image) {
    checkVoxel(optics, voxel, image.depth() > 1 ? 3 : 2);
    double lit = image.depth() > 1 ? Math.ceil(litDefocus(optics) / voxel.along(2)) : 0;
    int planes = (int) Math.min(image.depth() - 1, lit);
    return ofShape(optics, voxel, new OpticalPsf(optics, voxel, planes).shapeFor(image));
  }

  /** How far from the focus there is light to look for, which spares the work on a thick stack. */
  private static double litDefocus(Optics optics) {
    switch (optics.modality()) {
      case LIGHT_SHEET:
        return 2 * optics.sheetThickness();
      case CONFOCAL:
      case TWO_PHOTON:
        return FADED_FOCAL_DEPTHS * optics.focalDepth() + spreadOfFoci(optics);
      default:
        return Double.POSITIVE_INFINITY;
    }
  }

  /** Where the central rays meet. */
  private static double paraxialFocus(Optics optics) {
    return optics.depth() * optics.immersionIndex() / optics.sampleIndex();
  }

  /** A bound on how far from there the other rays cross the axis. */
  private static double spreadOfFoci(Optics optics) {
    return 3 * Math.abs(paraxialFocus(optics) - optics.depth());
  }

  /** The PSF with exactly the given sides, which must be odd. */
  public static Psf ofShape(Optics optics, VoxelSize voxel, Shape shape) {
    if (shape.count() % 2 == 0) {
      throw new IllegalArgumentException("An optical PSF has odd sides, not " + shape);
    }
    OpticalPsf model = new OpticalPsf(optics, voxel, shape.depth() / 2);
    RadialProfiles radial =
        model.radial(
            Math.hypot(shape.width() * voxel.along(0), shape.height() * voxel.along(1)) / 2);
    return Psf.computed(
        PixelAreas.integrate(model.profiles(radial), radial.step(), voxel, shape),
        new OpticalSource(optics, voxel));
  }

  /** Refuses a size on the first {@code axes} that is unknown, or absurd for the optics. */
  public static void checkVoxel(Optics optics, VoxelSize voxel, int axes) {
    for (int axis = 0; axis < axes; axis++) {
      SettingException.require(voxel.isKnown(axis), "An optical PSF needs the voxel size.");
      double resolved = axis < 2 ? optics.airyRadius() : optics.focalDepth();
      double ratio = voxel.along(axis) / resolved;
      SettingException.require(
          ratio >= FINEST_VOXEL[axis] && ratio <= COARSEST_VOXEL[axis],
          (axis < 2 ? "A pixel of " : "A slice spacing of ")
              + Numbers.rounded(voxel.along(axis))
              + " um cannot be right for optics that resolve "
              + Numbers.rounded(resolved)
              + " um; correct the calibration, or give "
              + (axis < 2 ? "pixel_size" : "z_step")
              + " in um in the sample.");
    }
  }

  /** Aberration moves the brightest point of the axis away from where the central rays meet. */
  private static double brightestFocus(Optics optics) {
    double paraxial = paraxialFocus(optics);
    double span = SCANNED_FOCAL_DEPTHS * optics.focalDepth() + spreadOfFoci(optics);
    int steps =
        (int) Math.min(MOST_SCAN_STEPS, SCAN_STEPS_PER_FOCAL_DEPTH * span / optics.focalDepth());
    double step = span / steps;
    // A sheet is aligned with the focus, wherever that is.
    boolean sheet = optics.modality() == Modality.LIGHT_SHEET;
    RadialProfiles axis =
        new RadialProfiles(sheet ? optics.evenlyLit() : optics, 0, paraxial, span);
    double[] brightness = new double[2 * steps + 1];
    Parallel.forEach(brightness.length, i -> brightness[i] = axis.at((i - steps) * step)[0]);
    int peak = 1;
    for (int i = 1; i < 2 * steps; i++) {
      peak = brightness[i] > brightness[peak] ? i : peak;
    }
    double bend = 2 * brightness[peak] - brightness[peak - 1] - brightness[peak + 1];
    double between = bend > 0 ? (brightness[peak + 1] - brightness[peak - 1]) / (2 * bend) : 0;
    return paraxial + (peak - steps + between) * step;
  }

  private Shape shapeFor(Shape image) {
    Wavefront front = new Wavefront(optics);
    double cone = Math.max(front.coneRadius(bestFocus - span), front.coneRadius(bestFocus + span));
    double rings =
        optics.airyRadius()
            * (optics.modality().focusesExcitation() ? RINGS_WITH_FOCUSED_EXCITATION : RINGS);
    double radius = Math.min(rings + cone, MOST_AIRY_RADII * optics.airyRadius());
    if (optics.modality() == Modality.WIDEFIELD) {
      return shape(image, radius, planesEachSide);
    }
    RadialProfiles radial = radial(radius);
    double[][] profiles = profiles(radial);
    double[] byDefocus = new double[planesEachSide + 1];
    for (int z = 0; z < profiles.length; z++) {
      for (int r = 0; r < profiles[z].length; r++) {
        byDefocus[Math.abs(z - planesEachSide)] += r * profiles[z][r];
      }
    }
    int planes = Math.max(Math.min(1, planesEachSide), holdingKeptShare(byDefocus));
    double[] byRadius = new double[profiles[0].length];
    for (int z = planesEachSide - planes; z <= planesEachSide + planes; z++) {
      for (int r = 0; r < byRadius.length; r++) {
        byRadius[r] += r * profiles[z][r];
      }
    }
    return shape(image, Math.max(rings, radial.step() * holdingKeptShare(byRadius)), planes);
  }

  /** The last of the entries that together hold {@link #KEPT_SHARE} of the light. */
  private static int holdingKeptShare(double[] light) {
    double spare = (1 - KEPT_SHARE) * Arrays.stream(light).sum();
    int last = light.length - 1;
    while (last > 0 && light[last] <= spare) {
      spare -= light[last--];
    }
    return last;
  }

  private Shape shape(Shape image, double radius, int planes) {
    double affordable = Math.sqrt(MOST_VOXELS / (2 * planes + 1)) / 2;
    return Shape.of(
        axis -> {
          double pixels = axis == 2 ? planes : Math.min(affordable, radius / voxel.along(axis) + 1);
          return 2 * (int) Math.min(image.size(axis) - 1, pixels) + 1;
        });
  }

  private RadialProfiles radial(double reach) {
    double widest = Math.sqrt(2) * MOST_AIRY_RADII * optics.airyRadius();
    // The interpolation reads a little past the last radius.
    double margin = optics.airyRadius() / 4;
    return new RadialProfiles(optics, Math.min(reach, widest) + margin, bestFocus, span);
  }

  /** One profile for each plane. */
  private double[][] profiles(RadialProfiles radial) {
    double spacing = span / Math.max(1, planesEachSide) * (optics.runsTowardCoverslip() ? -1 : 1);
    double[][] profiles = new double[2 * planesEachSide + 1][];
    int computed = optics.isAberrated() ? profiles.length : planesEachSide + 1;
    Parallel.forEach(computed, z -> profiles[z] = radial.at((z - planesEachSide) * spacing));
    for (int z = computed; z < profiles.length; z++) {
      profiles[z] = profiles[profiles.length - 1 - z];
    }
    return profiles;
  }
}
