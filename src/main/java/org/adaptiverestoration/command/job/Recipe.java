package org.adaptiverestoration.command.job;

import ij.gui.Roi;
import java.util.List;
import java.util.Optional;
import org.adaptiverestoration.deblur.solve.Assumptions;
import org.adaptiverestoration.image.Box;
import org.adaptiverestoration.image.Restoration;
import org.adaptiverestoration.image.RestorationMethod;
import org.adaptiverestoration.io.ImageInfo;

/** What a command tells the {@link Pipeline}: the method, and which by-products to keep. */
public interface Recipe {
  /** The map that the pipeline makes itself: the input minus the result. */
  String REMOVED_NOISE = "removed-noise";

  RestorationMethod method(Channel channel);

  /** What that method is told of the blur; empty if it finds the blur by itself. */
  Optional<Assumptions> assumptions(Channel channel);

  /** The description of the result for an input so described. */
  ImageInfo resultLayout(ImageInfo input);

  /** Whether the result is a map of the image rather than the image restored. */
  boolean resultIsMap();

  /** Whether the user asked for the method's map or curve of that name. */
  boolean wants(String name);

  /** Overlay marks for one plane of a restored piece, in the piece's own coordinates. */
  List<Roi> marks(Restoration piece, int z);

  /** Whether {@link #watch} is to be shown the pieces of that frame. */
  default boolean watches(int frame) {
    return false;
  }

  /**
   * Is shown, from any thread, the final pixels of the part {@code core} of a channel, with all the
   * piece's maps and findings, whether or not they are wanted as outputs.
   */
  default void watch(int channel, Box core, Restoration piece) {}
}
