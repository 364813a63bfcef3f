package org.adaptiverestoration.deblur.operator;

import org.adaptiverestoration.image.Box;
import org.adaptiverestoration.image.Shape;

/**
 * A linear map from a scene on a grid to its image in a frame inside that grid. An instance owns
 * buffers, so it serves one caller at a time.
 */
public interface BlurOperator {
  /** The voxels of the scene: the frame and its margins. */
  Shape grid();

  /** Where the camera looks. */
  Box frame();

  /** Blurs {@code scene} into another array, which is defined only inside {@code wanted}. */
  void apply(float[] scene, Box wanted, float[] out);

  /** The adjoint of blurring into the frame, in place, for values that are 0 outside it. */
  void adjoint(float[] values);
}
