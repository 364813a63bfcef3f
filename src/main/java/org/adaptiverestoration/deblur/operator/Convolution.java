package org.adaptiverestoration.deblur.operator;

import org.adaptiverestoration.fft.Fft;
import org.adaptiverestoration.fft.Spectrum;
import org.adaptiverestoration.image.Boundary;
import org.adaptiverestoration.image.Box;
import org.adaptiverestoration.image.Shape;
import org.adaptiverestoration.psf.Psf;

/** One PSF everywhere, exactly, on a periodic grid. */
public final class Convolution implements BlurOperator {
  /** A PSF that reaches no further than this, or a quarter of the frame, gets full margins. */
  private static final int SHORT_REACH = 16;

  private final Fft fft;
  private final Box frame;
  private final Spectrum transfer;

  /** On the {@link #gridFor grid} that the frame needs. */
  public Convolution(Psf psf, Shape frame, Boundary boundary) {
    this(psf, frame, Fft.of(gridFor(frame, psf, boundary)));
  }

  Convolution(Psf psf, Shape frame, Fft fft) {
    this.fft = fft;
    this.frame = Box.centred(frame, fft.shape());
    this.transfer = psf.transfer(fft);
  }

  /**
   * The opposite margins of an unknown scene may overlap, since they only have to explain the haze
   * that reaches the frame. That saves most of the padding for a PSF as large as the image.
   */
  public static Shape gridFor(Shape frame, Psf psf, Boundary boundary) {
    if (boundary == Boundary.PERIODIC && Fft.fastShape(frame).equals(frame)) {
      return frame;
    }
    return Fft.fastShape(
        Shape.of(
            axis -> {
              int radius = psf.radius(axis);
              int most =
                  boundary == Boundary.ESTIMATE
                      ? Math.max(SHORT_REACH, frame.size(axis) / 4)
                      : radius;
              return frame.size(axis) + radius + Math.min(radius, most);
            }));
  }

  @Override
  public Shape grid() {
    return fft.shape();
  }

  @Override
  public Box frame() {
    return frame;
  }

  @Override
  public void apply(float[] scene, Box wanted, float[] out) {
    fft.convolveInto(wanted, scene, transfer, out);
  }

  @Override
  public void adjoint(float[] values) {
    fft.correlateFrom(frame, values, transfer, values);
  }
}
