package org.adaptiverestoration.testing;

import java.util.Random;
import org.adaptiverestoration.image.Boundary;
import org.adaptiverestoration.image.Box;
import org.adaptiverestoration.image.LocalStatistics;
import org.adaptiverestoration.image.Shape;
import org.adaptiverestoration.image.Statistics;
import org.adaptiverestoration.image.Volume;
import org.adaptiverestoration.quality.Degradations;
import org.adaptiverestoration.testing.Specimens.Exposure;
import org.apache.commons.math3.random.MersenneTwister;

/** Samples that fill a widefield stack with haze, and their images through a {@link TruePsf}. */
public final class ThickSamples {
  /** The voxel, in micrometres. */
  public static final double PIXEL = 0.09;

  public static final double STEP = 0.25;

  private ThickSamples() {}

  /** The scene goes on past the frame's sides, and ends with its slices. */
  private static Shape around(Shape frame) {
    return Box.of(frame).grown(frame.width() * 3 / 10, frame.height() * 3 / 10, 0).shape();
  }

  /** Spheres, filaments and spots. */
  public static Volume mixed(Shape frame, long seed) {
    Shape whole = around(frame);
    Volume thin =
        Specimens.filaments(whole, seed).combine(Specimens.spots(whole, seed), (a, b) -> a + 8 * b);
    Volume all =
        LocalStatistics.gaussian(Specimens.spheres(whole, seed), 0.7)
            .combine(thin, (solid, fine) -> solid + 10 * fine);
    return Volume.generate(
        whole, (x, y, z) -> z < 2 || z >= whole.depth() - 2 ? 0 : all.get(x, y, z));
  }

  /** One textured body, three quarters as wide as the frame and half as deep. */
  public static Volume nucleus(Shape frame, long seed) {
    Shape whole = around(frame);
    var random = new Random(seed);
    Volume texture =
        LocalStatistics.gaussian(Volume.generate(whole, (x, y, z) -> random.nextGaussian()), 2);
    double contrast = 0.4 / Math.sqrt(Statistics.of(texture).variance());
    return LocalStatistics.gaussian(
        Volume.generate(
            whole,
            (x, y, z) -> {
              double across = Math.hypot(x - whole.width() / 2.0, y - whole.height() / 2.0);
              double along = z - whole.depth() / 2.0;
              return Math.hypot(across / (0.375 * frame.width()), 4 * along / frame.depth()) < 1
                  ? Math.exp(contrast * texture.get(x, y, z))
                  : 0;
            }),
        0.6);
  }

  /** With {@code peak} photons at the brightest. The PSF reaches across the whole frame. */
  public static Exposure exposed(Volume scene, Shape frame, TruePsf lens, double peak) {
    Shape reach = Shape.of(axis -> 2 * frame.size(axis) - 1);
    Box seen = Box.centred(frame, scene.shape());
    Volume light =
        Degradations.blurred(scene, lens.sampled(reach, PIXEL, STEP), Boundary.ZERO).crop(seen);
    double scale = peak / Statistics.of(light).max();
    return new Exposure(
        Degradations.withPhotonNoise(
            light.map(value -> Math.max(0, scale * value)), 1, new MersenneTwister(1)),
        scene.crop(seen).map(value -> scale * value));
  }
}
