package org.adaptiverestoration.testing;

import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.adaptiverestoration.image.Boundary;
import org.adaptiverestoration.image.Box;
import org.adaptiverestoration.image.LocalStatistics;
import org.adaptiverestoration.image.Shape;
import org.adaptiverestoration.image.Statistics;
import org.adaptiverestoration.image.Volume;
import org.adaptiverestoration.psf.Psf;
import org.adaptiverestoration.quality.Degradations;
import org.apache.commons.math3.random.MersenneTwister;

/** Seeded fluorescent scenes that run past the frame, and their photon-counted images. */
public final class Specimens {
  /** How many times longer a voxel is in z than in x and y. */
  private static final double ANISOTROPY = 2.5;

  private Specimens() {}

  /** The counts that a camera saw, and the part of the scene inside its frame, in photons. */
  public record Exposure(Volume data, Volume truth) {
    /** The norm of the error of {@code result} over that of the truth. */
    public double relativeError(Volume result) {
      return Scenes.rmse(result, truth) / Scenes.rmse(new Volume(truth.shape()), truth);
    }

    /**
     * The same after the best factor, since a widefield result's scale depends on its PSF's length.
     */
    public double scaledError(Volume result) {
      double factor =
          Statistics.of(result.combine(truth, (a, b) -> a * b)).mean()
              / Statistics.of(result).meanSquare();
      return relativeError(result.map(value -> factor * value));
    }
  }

  /** Solid spheres of radius 3 to 10 pixels on black. */
  public static Volume spheres(Shape shape, long seed) {
    var random = new Random(seed);
    var scene = new Volume(shape);
    for (int sphere = 0; sphere < count(shape, 8000, 700); sphere++) {
      double[] centre = anywhere(shape, random);
      double radius = 3 + 7 * random.nextDouble();
      double value = 0.3 + 0.7 * random.nextDouble();
      for (int z = 0; z < shape.depth(); z++) {
        for (int y = (int) Math.max(0, centre[1] - 11);
            y < Math.min(shape.height(), centre[1] + 11);
            y++) {
          for (int x = (int) Math.max(0, centre[0] - 11);
              x < Math.min(shape.width(), centre[0] + 11);
              x++) {
            double distance = norm(x - centre[0], y - centre[1], ANISOTROPY * (z - centre[2]));
            double cover = Math.min(1, radius + 0.5 - distance);
            scene.set(x, y, z, Math.max(scene.get(x, y, z), value * cover));
          }
        }
      }
    }
    return scene;
  }

  /** A few spots, about two pixels wide, on black. */
  public static Volume spots(Shape shape, long seed) {
    var random = new Random(seed);
    var scene = new Volume(shape);
    for (int spot = 0; spot < count(shape, 4000, 900); spot++) {
      scene.values()[random.nextInt(shape.voxels())] = 0.3f + random.nextFloat();
    }
    return LocalStatistics.gaussian(scene, 1);
  }

  /** Gently curved threads, about two pixels thick, on black. */
  public static Volume filaments(Shape shape, long seed) {
    var random = new Random(seed);
    var scene = new Volume(shape);
    for (int filament = 0; filament < count(shape, 16000, 3000); filament++) {
      double[] at = anywhere(shape, random);
      double[] heading = {random.nextGaussian(), random.nextGaussian(), random.nextGaussian()};
      double value = 0.4 + 0.6 * random.nextDouble();
      for (int step = 0; step < 400; step++) {
        double length = norm(heading[0], heading[1], heading[2]);
        int[] voxel = new int[3];
        for (int axis = 0; axis < 3; axis++) {
          heading[axis] = heading[axis] / length + 0.05 * random.nextGaussian();
          at[axis] += 0.5 * heading[axis] / (axis == 2 ? ANISOTROPY : 1);
          voxel[axis] = Math.floorMod((int) Math.floor(at[axis]), shape.size(axis));
        }
        scene.values()[shape.index(voxel[0], voxel[1], voxel[2])] += (float) value;
      }
    }
    return LocalStatistics.gaussian(scene, 0.8);
  }

  /** Images a scene that is larger than the frame, with {@code peak} photons at the brightest. */
  public static Exposure exposed(
      Function<Shape, Volume> specimen, Shape frame, Psf psf, double peak) {
    Shape whole = Box.of(frame).grown(psf.radius(0), psf.radius(1), psf.radius(2)).shape();
    Volume scene = specimen.apply(whole);
    Box seen = Box.centred(frame, whole);
    Volume blurred = Degradations.blurred(scene, psf, Boundary.ZERO).crop(seen);
    double scale = peak / Statistics.of(blurred).max();
    return new Exposure(
        Degradations.withPhotonNoise(
            blurred.map(value -> Math.max(0, scale * value)), 1, new MersenneTwister(1)),
        scene.crop(seen).map(value -> scale * value));
  }

  private static long count(Shape shape, int voxelsEach, int pixelsEach) {
    return 1 + shape.count() / (shape.depth() > 1 ? voxelsEach : pixelsEach);
  }

  private static double[] anywhere(Shape shape, Random random) {
    return IntStream.range(0, 3)
        .mapToDouble(axis -> random.nextDouble() * (shape.size(axis) - 1))
        .toArray();
  }

  private static double norm(double x, double y, double z) {
    return Math.sqrt(x * x + y * y + z * z);
  }
}
