package org.adaptiverestoration.command;

import org.adaptiverestoration.io.ImageInfo;
import org.adaptiverestoration.io.PixelType;

/** The pixel type of a result. */
public enum ResultType {
  /** 32-bit, so that nothing is rounded or clipped; RGB stays RGB. */
  FLOAT,
  /** The input's type: rounded, with the clipped pixels counted. */
  INPUT;

  /** The description of a result of this type, for an input so described. */
  ImageInfo layout(ImageInfo input) {
    return this == INPUT || input.type() == PixelType.RGB
        ? input
        : input.withType(PixelType.FLOAT32);
  }
}
