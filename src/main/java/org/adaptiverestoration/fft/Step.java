package org.adaptiverestoration.fft;

/**
 * One loop of a butterfly, over the first n lanes of the rows {@code first + q * gap}. The steps
 * are shaped by what HotSpot vectorises, and KernelsBenchmark shows one that has slipped:
 *
 * <ul>
 *   <li>A loop must be small, and index every array by the plain counter. So a butterfly is several
 *       steps.
 *   <li>The compiler may swap the terms of a sum in some of its unrolled copies, and then fails to
 *       match them up. So here and in the rest of the package such a sum is written as a difference
 *       with one term negated.
 *   <li>Loops inlined into one method take seconds to compile. So steps are virtual calls.
 * </ul>
 */
abstract class Step {
  /** The steps of one butterfly, in forward order, with the roots of unity of the whole length. */
  static Step[] ofButterfly(int radix, float[] cos, float[] sin) {
    switch (radix) {
      case 2:
        return new Step[] {new Twiddle.Two(cos, sin)};
      case 3:
        return new Step[] {
          new Fold.Three(false), new Fold.Three(true), new Twiddle.Pair(cos, sin, 1, 2)
        };
      case 4:
        return new Step[] {
          new Fold.Four(false),
          new Fold.Four(true),
          new Twiddle.Pair(cos, sin, 1, 3),
          new Twiddle.Middle(cos, sin)
        };
      default:
        return new Step[] {
          new Fold.SinesOfFive(false),
          new Fold.CosinesOfFive(false),
          new Fold.SinesOfFive(true),
          new Fold.CosinesOfFive(true),
          new Twiddle.Pair(cos, sin, 1, 4),
          new Twiddle.Pair(cos, sin, 2, 3)
        };
    }
  }

  abstract void forward(float[][] re, float[][] im, int first, int gap, int turn, int n);

  abstract void adjoint(float[][] re, float[][] im, int first, int gap, int turn, int n);
}
