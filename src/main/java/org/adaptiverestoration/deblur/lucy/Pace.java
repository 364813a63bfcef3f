package org.adaptiverestoration.deblur.lucy;

/**
 * How far ahead of the scene the next step starts. The factors do not depend on the data, so tiles
 * and frames advance alike.
 */
enum Pace {
  /** Not at all: the classic iteration. */
  PLAIN(0, 0),

  /** Along the last move, by Nesterov's (k - 1) / (k + 2). */
  ACCELERATED(0, 0),

  /**
   * Also along the last step itself (Kim and Fessler 2016), which saves a fifth of the iterations.
   * Their whole step leaves no room for a likelihood that is not quadratic; half of it does.
   */
  BRISK(0.5f, 0),

  /**
   * The same from a scene that is nearly right, with momentum from the start. Less left a real
   * nucleus's rim soft after 40 iterations, and more made simulated filaments overshoot.
   */
  FINISHING(0.5f, 40);

  private final float overshoot;
  private final int headStart;

  Pace(float overshoot, int headStart) {
    this.overshoot = overshoot;
    this.headStart = headStart;
  }

  /** The factor on the scene's last move, after so many earlier iterations. */
  float momentum(int count) {
    return (count + headStart) / (count + headStart + 3f);
  }

  /** The factor on the last step. */
  float overshoot(int count) {
    return overshoot * count / (count + 3f);
  }
}
