package org.adaptiverestoration.image;

import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;

/**
 * A method with its immutable settings. It works in two steps, so that all planes, frames and tiles
 * of a channel share one set of estimates: {@link #fit} measures, and its {@link Filter} restores.
 */
public interface RestorationMethod {
  /** Estimates whatever the settings leave open. */
  Filter fit(Sample sample);

  Footprint footprint();

  /** Whether the method takes whole volumes; if not, it is given one plane at a time. */
  default boolean isVolumetric() {
    return false;
  }

  /** This method, made to take an image of that shape in one piece. */
  default RestorationMethod forShape(Shape image) {
    return isVolumetric() || image.depth() == 1 ? this : new SliceBySlice(this);
  }

  /**
   * Restores one channel of one to three dimensions, on the threads of ImgLib2's {@code
   * Parallelization}. The input is not changed.
   *
   * @throws RestorationException if the image cannot be restored with these settings
   */
  default Restoration restore(RandomAccessibleInterval<? extends RealType<?>> image) {
    return restore(Volume.copyOf(image));
  }

  /** Like {@link #restore(RandomAccessibleInterval)}. */
  default Restoration restore(Volume data) {
    RestorationMethod method = forShape(data.shape());
    Filter filter = Progress.part(0, 0.2, () -> method.fit(Sample.of(data)));
    return Progress.part(0.2, 1, () -> filter.apply(data));
  }
}
