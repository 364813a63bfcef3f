package org.adaptiverestoration.deblur.lucy;

/** A roughness penalty on the scene of one {@link LucyModel}, whose weights follow the noise. */
interface Penalty {
  /** Whether {@link #measure} reads the blurred scene outside the frame too. */
  boolean readsMargins();

  /** Takes what the weights need from {@code scene} and its {@code blurred} form. */
  void measure(float[] scene, float[] blurred);

  /** Changes the back-projected {@code gradient} of the likelihood into that of the whole step. */
  void restrain(float[] scene, float[] gradient);
}
