package org.adaptiverestoration.nonlocal;

import org.adaptiverestoration.image.Progress;
import org.adaptiverestoration.image.Volume;

/**
 * One pass of denoising with the {@link GroupFilter}. An earlier estimate has lost detail, so the
 * pilot and the guide take back a share of what it removed.
 */
final class Pass {
  private final Grouping grouping;
  private final GroupFilter filter;
  private final double pilotShare;
  private final double guideShare;

  Pass(Grouping grouping, GroupFilter filter, double pilotShare, double guideShare) {
    this.grouping = grouping;
    this.filter = filter;
    this.pilotShare = pilotShare;
    this.guideShare = guideShare;
  }

  /** A better estimate of all of {@code noisy}. */
  Volume improve(Volume estimate, Volume noisy, Volume variance) {
    return filtered(Groups.find(guide(estimate, noisy), grouping), estimate, noisy, variance);
  }

  /** A better estimate of one plane, with patches from all. */
  Volume improvePlane(int plane, Volume estimate, Volume noisy, Volume variance) {
    Groups groups = Groups.findFor(plane, guide(estimate, noisy), grouping);
    return filtered(groups, estimate, noisy, variance).plane(plane);
  }

  private Volume guide(Volume estimate, Volume noisy) {
    return estimate.blend(noisy, guideShare);
  }

  private Volume filtered(Groups groups, Volume estimate, Volume noisy, Volume variance) {
    Volume pilot = pilotShare == 0 ? estimate : estimate.blend(noisy, pilotShare);
    return Progress.part(0.3, 1, () -> filter.apply(groups, noisy, pilot, variance));
  }
}
