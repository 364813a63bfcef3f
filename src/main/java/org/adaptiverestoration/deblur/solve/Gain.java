package org.adaptiverestoration.deblur.solve;

/** A linear restoration filter: the conjugate of the transfer function H times a real factor. */
public interface Gain {
  /** The factor at one bin. */
  double at(GridModel grid, int bin);

  /**
   * H* / (|H|^2 + weight / S), where S is the scene's power over the noise's: Rabie eq. 2.20 and
   * Davarian eq. 7-3 for a weight of 1, and the inverse filter for 0.
   */
  static Gain wiener(double weight) {
    return (grid, bin) -> {
      double transfer = grid.transferPower(bin);
      double signal = grid.signal(bin);
      return transfer < GridModel.NO_TRANSFER || signal == 0
          ? 0
          : signal / (transfer * signal + weight);
    };
  }

  /** H* / |H| times sqrt(S / (|H|^2 S + weight)): Rabie eq. 2.22, with the phase that it lacks. */
  static Gain equalising(double weight) {
    return (grid, bin) ->
        Math.sqrt(
            wiener(weight).at(grid, bin)
                / Math.max(GridModel.NO_TRANSFER, grid.transferPower(bin)));
  }

  /** 1 / H where |H| is at least {@code threshold}, and 0 elsewhere: Rabie eq. 2.17. */
  static Gain truncated(double threshold) {
    double least = Math.max(GridModel.NO_TRANSFER, threshold * threshold);
    return (grid, bin) -> grid.transferPower(bin) >= least ? 1 / grid.transferPower(bin) : 0;
  }
}
