package org.adaptiverestoration.psf;

import java.util.Arrays;
import org.adaptiverestoration.image.Parallel;
import org.adaptiverestoration.image.Shape;
import org.adaptiverestoration.image.Volume;
import org.adaptiverestoration.image.VoxelSize;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;

/** Turns radial profiles into planes, in which each pixel holds the light on its area. */
final class PixelAreas {
  /** A pixel's side gets one Gauss-Legendre node for this many steps of a profile, and two more. */
  private static final int STEPS_PER_NODE = 4;

  private final double[][] profiles;
  private final double width;
  private final double height;
  private final GaussIntegrator across;
  private final GaussIntegrator down;
  private final Volume light;

  private PixelAreas(double[][] profiles, double step, VoxelSize voxel, Shape shape) {
    this.profiles = profiles;
    width = voxel.along(0) / step;
    height = voxel.along(1) / step;
    across = rule(width);
    down = rule(height);
    light = new Volume(shape);
  }

  private static GaussIntegrator rule(double steps) {
    return new GaussIntegratorFactory().legendre(2 + (int) (steps / STEPS_PER_NODE), -0.5, 0.5);
  }

  /** One plane of odd sides for each profile, whose radii are {@code step} apart. */
  static Volume integrate(double[][] profiles, double step, VoxelSize voxel, Shape shape) {
    PixelAreas areas = new PixelAreas(profiles, step, voxel, shape);
    Parallel.forEach(shape.height() / 2 + 1, areas::fillRow);
    return areas.light;
  }

  /** Fills the two rows at {@code y} from the middle. All planes share each pixel's geometry. */
  private void fillRow(int y) {
    int middleX = light.width() / 2;
    int middleY = light.height() / 2;
    int[] firsts = new int[middleX + 1];
    Arrays.setAll(
        firsts, x -> Math.max(0, (int) radius(Math.max(0, x - 0.5), Math.max(0, y - 0.5)) - 1));
    double[][] shares = new double[middleX + 1][];
    Arrays.setAll(shares, x -> shares(x, y, firsts[x]));
    for (int z = 0; z < profiles.length; z++) {
      double[] profile = profiles[z];
      for (int x = 0; x <= middleX; x++) {
        double sum = 0;
        for (int i = Math.min(shares[x].length, profile.length - firsts[x]) - 1; i >= 0; i--) {
          sum += shares[x][i] * profile[firsts[x] + i];
        }
        sum = Math.max(0, sum);
        light.set(middleX + x, middleY + y, z, sum);
        light.set(middleX - x, middleY + y, z, sum);
        light.set(middleX + x, middleY - y, z, sum);
        light.set(middleX - x, middleY - y, z, sum);
      }
    }
  }

  /** The share of a pixel that each radius from {@code first} on stands for. */
  private double[] shares(int x, int y, int first) {
    double[] shares = new double[(int) radius(x + 0.5, y + 0.5) + 3 - first];
    for (int j = 0; j < down.getNumberOfPoints(); j++) {
      for (int i = 0; i < across.getNumberOfPoints(); i++) {
        double r = radius(x + across.getPoint(i), y + down.getPoint(j));
        double weight = across.getWeight(i) * down.getWeight(j);
        int below = (int) r;
        for (int point = 0; point < Cubic.POINTS; point++) {
          // A profile is even, so the value before its first is its second.
          shares[Math.abs(below + point - 1) - first] += weight * Cubic.weight(point, r - below);
        }
      }
    }
    return shares;
  }

  /** In steps, from a position in pixels. */
  private double radius(double x, double y) {
    return Math.sqrt(x * x * width * width + y * y * height * height);
  }
}
