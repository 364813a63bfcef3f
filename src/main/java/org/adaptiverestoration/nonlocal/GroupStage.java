package org.adaptiverestoration.nonlocal;

import org.adaptiverestoration.image.Restoration;
import org.adaptiverestoration.image.Volume;

/** A quicker method followed by the {@link GroupFilter}, as a trial on one channel set them up. */
public interface GroupStage {
  /** How much further than the quicker method the result looks, in pixels. */
  int REACH = 24;

  /** Whether the trial showed a gain over the quicker method alone. */
  boolean gains();

  /** Restores a plane, which may have missing pixels. */
  Restoration restore(Volume data);
}
