package org.adaptiverestoration.testing;

import java.util.Random;
import org.adaptiverestoration.image.Borders;
import org.adaptiverestoration.image.Boundary;
import org.adaptiverestoration.image.Box;
import org.adaptiverestoration.image.Shape;
import org.adaptiverestoration.image.Volume;

/** Seeded test images, and plain formulas that share no code with the methods. */
public final class Scenes {
  private Scenes() {}

  /** Overlapping balls of many sizes on a slope, from about 20 to 230, running past the borders. */
  public static Volume balls(Shape shape, long seed) {
    var random = new Random(seed);
    var scene = Volume.generate(shape, (x, y, z) -> 40 + 30.0 * (x + y) / shape.longestSide());
    for (int ball = 0; ball < 6 + shape.count() / 400; ball++) {
      double cx = random.nextDouble() * shape.width();
      double cy = random.nextDouble() * shape.height();
      double cz = random.nextDouble() * (shape.depth() - 1);
      double radius = 2 + 14 * Math.pow(random.nextDouble(), 2);
      double value = 20 + 210 * random.nextDouble();
      for (int z = 0; z < shape.depth(); z++) {
        for (int y = (int) Math.max(0, cy - 17); y < Math.min(shape.height(), cy + 17); y++) {
          for (int x = (int) Math.max(0, cx - 17); x < Math.min(shape.width(), cx + 17); x++) {
            double distance = Math.sqrt(square(x - cx) + square(y - cy) + square(z - cz));
            double cover = Math.max(0, Math.min(1, radius + 0.5 - distance));
            scene.set(x, y, z, cover * value + (1 - cover) * scene.get(x, y, z));
          }
        }
      }
    }
    return scene;
  }

  public static Volume noisy(Volume clean, double deviation, long seed) {
    var random = new Random(seed);
    return Volume.generate(
        clean.shape(), (x, y, z) -> clean.get(x, y, z) + deviation * random.nextGaussian());
  }

  /** Direct convolution with an odd, centred kernel. */
  public static Volume convolved(Volume scene, Volume kernel, Boundary boundary) {
    Box grown =
        Box.of(scene.shape()).grown(kernel.width() / 2, kernel.height() / 2, kernel.depth() / 2);
    return convolvedValid(Borders.extend(scene, grown, boundary), kernel);
  }

  /** Direct convolution where the kernel fits, as a camera sees a scene larger than its frame. */
  public static Volume convolvedValid(Volume scene, Volume kernel) {
    int w = kernel.width() - 1;
    int h = kernel.height() - 1;
    int d = kernel.depth() - 1;
    return Volume.generate(
        new Shape(scene.width() - w, scene.height() - h, scene.depth() - d),
        (x, y, z) -> {
          double sum = 0;
          for (int k = 0; k <= d; k++) {
            for (int j = 0; j <= h; j++) {
              for (int i = 0; i <= w; i++) {
                sum += (double) kernel.get(i, j, k) * scene.get(x + w - i, y + h - j, z + d - k);
              }
            }
          }
          return sum;
        });
  }

  /** The root mean squared difference. */
  public static double rmse(Volume a, Volume b) {
    double sum = 0;
    for (int i = 0; i < a.values().length; i++) {
      sum += square((double) a.values()[i] - b.values()[i]);
    }
    return Math.sqrt(sum / a.values().length);
  }

  /** The largest difference; NaN if either holds one. */
  public static double maxDifference(Volume a, Volume b) {
    double largest = 0;
    for (int i = 0; i < a.values().length; i++) {
      largest = Math.max(largest, Math.abs((double) a.values()[i] - b.values()[i]));
    }
    return largest;
  }

  private static double square(double value) {
    return value * value;
  }
}
