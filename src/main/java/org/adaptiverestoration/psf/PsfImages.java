package org.adaptiverestoration.psf;

import org.adaptiverestoration.image.Borders;
import org.adaptiverestoration.image.Boundary;
import org.adaptiverestoration.image.Box;
import org.adaptiverestoration.image.Shape;
import org.adaptiverestoration.image.Volume;

/** Turns images of any scale, parity and size into PSFs. */
public final class PsfImages {
  private PsfImages() {}

  public static Psf toPsf(Volume image, PsfCenter center) {
    int[] origin = new int[3];
    for (int axis = 0; axis < 3; axis++) {
      origin[axis] =
          center == PsfCenter.MIDDLE
              ? image.shape().size(axis) / 2
              : Borders.clamp((int) Math.round(centroid(image, axis)), image.shape().size(axis));
    }
    Shape radii = Shape.of(a -> 1 + Math.max(origin[a], image.shape().size(a) - 1 - origin[a]));
    Box around =
        new Box(origin[0], origin[1], origin[2], new Shape(1, 1))
            .grown(radii.width() - 1, radii.height() - 1, radii.depth() - 1);
    return Psf.centred(Borders.extend(image, around, Boundary.ZERO));
  }

  private static double centroid(Volume image, int axis) {
    double moment = 0;
    double sum = 0;
    for (int i = 0; i < image.values().length; i++) {
      moment +=
          (double) image.values()[i] * (i / image.shape().stride(axis) % image.shape().size(axis));
      sum += image.values()[i];
    }
    return moment / sum;
  }
}
