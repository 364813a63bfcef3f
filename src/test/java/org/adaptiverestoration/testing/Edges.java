package org.adaptiverestoration.testing;

import org.adaptiverestoration.image.Shape;
import org.adaptiverestoration.image.Volume;
import org.adaptiverestoration.psf.Psf;

/** Simulated images of a straight edge. */
public final class Edges {
  private Edges() {}

  /** A step of 100 whose direction is {@code degrees} counter-clockwise from the x axis. */
  public static Volume of(Psf psf, double degrees, double noise) {
    Shape wide = new Shape(64 + 2 * psf.radius(0), 48 + 2 * psf.radius(1));
    double sin = Math.sin(Math.toRadians(degrees));
    double cos = Math.cos(Math.toRadians(degrees));
    Volume sharp =
        Volume.generate(
            wide,
            (x, y, z) -> {
              int bright = 0;
              for (int i = 0; i < 100; i++) {
                double u = x + (i % 10 + 0.5) / 10 - wide.width() / 2 - 3;
                double v = y + (i / 10 + 0.5) / 10 - wide.height() / 2;
                bright += u * sin + v * cos > 0 ? 1 : 0;
              }
              return 50 + bright;
            });
    return Scenes.noisy(Scenes.convolvedValid(sharp, psf.kernel()), noise, 7);
  }
}
