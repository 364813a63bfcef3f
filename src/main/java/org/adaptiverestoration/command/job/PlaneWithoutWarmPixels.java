package org.adaptiverestoration.command.job;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import org.adaptiverestoration.correct.Corrected;
import org.adaptiverestoration.correct.Correction;
import org.adaptiverestoration.image.Box;
import org.adaptiverestoration.image.Recording;
import org.adaptiverestoration.image.Shape;
import org.adaptiverestoration.image.Volume;
import org.adaptiverestoration.io.ImageInfo;
import org.adaptiverestoration.io.ImageSource;

/**
 * A {@link CroppedSource} of one plane whose warm pixels are already replaced, since they can only
 * be found through the slices and frames that the crop leaves out.
 */
public final class PlaneWithoutWarmPixels implements ImageSource {
  private final ImageInfo info;
  private final List<Recording> channels = new ArrayList<>();
  private final int slice;
  private final int frame;

  public PlaneWithoutWarmPixels(ImageSource whole, Box plane, int frame) {
    this.info = new CroppedSource(whole, plane, frame).info();
    this.slice = plane.start(2);
    this.frame = frame;
    for (int channel = 0; channel < info.channels(); channel++) {
      channels.add(Corrected.of(column(whole, channel, plane), EnumSet.of(Correction.WARM_PIXELS)));
    }
  }

  /** The area of {@code plane} through all slices and frames. */
  private static Recording column(ImageSource whole, int channel, Box plane) {
    return new Recording() {
      @Override
      public Shape shape() {
        return new Shape(
            plane.shape().width(), plane.shape().height(), whole.info().shape().depth());
      }

      @Override
      public int frames() {
        return whole.info().frames();
      }

      @Override
      public Volume read(int anyFrame, Box box) {
        return whole.read(channel, anyFrame, box.moved(plane.start(0), plane.start(1), 0));
      }
    };
  }

  @Override
  public ImageInfo info() {
    return info;
  }

  @Override
  public Volume read(int channel, int onlyFrame, Box box) {
    return channels.get(channel).read(frame, box.moved(0, 0, slice));
  }
}
