package org.adaptiverestoration.correct;

import java.util.EnumSet;
import org.adaptiverestoration.image.Box;
import org.adaptiverestoration.image.LocalStatistics;
import org.adaptiverestoration.image.Recording;
import org.adaptiverestoration.image.Shape;
import org.adaptiverestoration.image.Statistics;
import org.adaptiverestoration.image.Volume;
import org.adaptiverestoration.testing.Noises;
import org.adaptiverestoration.testing.Scenes;
import org.adaptiverestoration.testing.Specimens;

/** Small recordings for the tests of the corrections. */
final class Recordings {
  static final Shape PLANE = new Shape(96, 80);

  private Recordings() {}

  /** Blurred discs on black, from 0 to {@code peak}. */
  static Volume cells(Shape shape, double peak, long seed) {
    Volume soft = LocalStatistics.gaussian(Specimens.spheres(shape, seed), 1.5);
    double most = Statistics.of(soft).max();
    return soft.map(value -> Math.max(0, peak * value / most));
  }

  /** Whole counts of a camera with an offset of 100 and a read noise of 2. */
  static Volume camera(Volume light, long seed) {
    return Scenes.noisy(Noises.photons(light, seed), 2, seed + 1)
        .map(value -> Math.rint(value + 100));
  }

  static Corrected corrected(Volume data) {
    return Corrected.of(Recording.of(data), EnumSet.allOf(Correction.class));
  }

  static Volume all(Recording recording) {
    return recording.read(0, Box.of(recording.shape()));
  }
}
