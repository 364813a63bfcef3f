package org.adaptiverestoration.testing;

import java.util.Random;
import org.adaptiverestoration.image.Volume;

/** Seeded photon noise and spikes. */
public final class Noises {
  private Noises() {}

  /** Poisson counts with the given means, drawn by counting exponential waits. */
  public static Volume photons(Volume means, long seed) {
    var random = new Random(seed);
    return Volume.generate(
        means.shape(),
        (x, y, z) -> {
          int count = 0;
          for (double time = random.nextExponential();
              time < means.get(x, y, z);
              time += random.nextExponential()) {
            count++;
          }
          return count;
        });
  }

  /** With {@code fraction} of the pixels set to 0 or 255. */
  public static Volume spiked(Volume image, double fraction, long seed) {
    var random = new Random(seed);
    return Volume.generate(
        image.shape(),
        (x, y, z) -> random.nextDouble() < fraction ? 255 * random.nextInt(2) : image.get(x, y, z));
  }
}
