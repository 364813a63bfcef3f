package org.adaptiverestoration.image;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntFunction;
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
    if (isVolumetric() || data.depth() == 1) {
      Filter filter = Progress.part(0, 0.2, () -> fit(Sample.of(data)));
      return Progress.part(0.2, 1, () -> filter.apply(data));
    }
    Recording recording = Recording.of(data);
    IntFunction<Piece> slice =
        z -> Piece.read(recording, 0, new Box(0, 0, z, data.shape().plane()));
    Filter filter = fit(Sample.spreadPieces(data.depth(), data.shape().plane(), slice));
    Volume stack = new Volume(data.shape());
    Map<String, Volume> maps = new LinkedHashMap<>();
    for (int z = 0; z < data.depth(); z++) {
      Restoration plane = filter.apply(slice.apply(z));
      stack.paste(plane.volume(), 0, 0, z);
      for (Map.Entry<String, Volume> map : plane.maps().entrySet()) {
        maps.computeIfAbsent(map.getKey(), name -> new Volume(data.shape()))
            .paste(map.getValue(), 0, 0, z);
      }
    }
    Restoration whole = Restoration.of(stack).withFindings(filter.findings());
    for (Map.Entry<String, Volume> map : maps.entrySet()) {
      whole = whole.withMap(map.getKey(), map.getValue());
    }
    return whole;
  }
}
