package org.adaptiverestoration.command.job;

import org.adaptiverestoration.image.Box;
import org.adaptiverestoration.image.Volume;
import org.adaptiverestoration.io.ImageInfo;
import org.adaptiverestoration.io.ImageSource;

/** A block of one frame of another source, with all its channels. */
public final class CroppedSource implements ImageSource {
  private final ImageSource whole;
  private final Box block;
  private final int frame;
  private final ImageInfo info;

  public CroppedSource(ImageSource whole, Box block, int frame) {
    this.whole = whole;
    this.block = block;
    this.frame = frame;
    this.info = whole.info().withAxes(block.shape(), whole.info().channels(), 1).withOverlay(null);
  }

  @Override
  public ImageInfo info() {
    return info;
  }

  @Override
  public Volume read(int channel, int onlyFrame, Box box) {
    int x = block.start(0) + box.start(0);
    int y = block.start(1) + box.start(1);
    return whole.read(channel, frame, new Box(x, y, block.start(2) + box.start(2), box.shape()));
  }
}
