package org.adaptiverestoration.blind;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.adaptiverestoration.fft.Fft;
import org.adaptiverestoration.image.Borders;
import org.adaptiverestoration.image.Boundary;
import org.adaptiverestoration.image.Box;
import org.adaptiverestoration.image.Shape;
import org.adaptiverestoration.image.Volume;
import org.adaptiverestoration.psf.BlurModel;

/**
 * The cepstrum of what a fit leaves over. A blur that the fit lacks shows at the lags of its size.
 */
final class Cepstrum {
  private static final int PITS = 8;

  /** Lags up to the first hold a blur; those between the next two hold only the scatter. */
  private static final double NEAR = 20;

  private static final double FAR_FROM = 30;
  private static final double FAR_TO = 60;

  /**
   * The variance of the log spectrum at near lags, and its density over the scatter's. Eight real
   * camera shakes on 11 photographs all exceeded both.
   */
  private static final double UNEVEN_VARIANCE = 0.2;

  private static final double UNEVEN_RATIO = 10;

  private final Volume cepstrum;
  private final double meanSquaredShare;

  private Cepstrum(Volume cepstrum, double meanSquaredShare) {
    this.cepstrum = cepstrum;
    this.meanSquaredShare = meanSquaredShare;
  }

  static Cepstrum of(SpectrumCells cells, WhittleFit fit) {
    Fft fft = Fft.of(cells.block);
    Volume cepstrum = new Volume(cells.block);
    fft.inverse(cells.residual(fit, fft), cepstrum.values());
    return new Cepstrum(cepstrum, cells.mean(cell -> Math.pow(fit.share(cell), 2)));
  }

  /** Whether the spectrum has broad hills and valleys that the fit does not. */
  boolean isUneven() {
    DoubleSummaryStatistics near = squares(2, NEAR);
    double scatter = squares(FAR_FROM, FAR_TO).getAverage();
    return scatter > 0
        && near.getAverage() > UNEVEN_RATIO * scatter
        && near.getSum() - near.getCount() * scatter > UNEVEN_VARIANCE * meanSquaredShare;
  }

  private DoubleSummaryStatistics squares(double fromLag, double toLag) {
    DoubleSummaryStatistics squares = new DoubleSummaryStatistics();
    for (int y = 0; y < cepstrum.height(); y++) {
      for (int x = 0; x < cepstrum.width(); x++) {
        double lag =
            Math.hypot(Math.min(x, cepstrum.width() - x), Math.min(y, cepstrum.height() - y));
        if (lag > fromLag && lag <= toLag) {
          squares.accept(Math.pow(cepstrum.get(x, y, 0), 2));
        }
      }
    }
    return squares;
  }

  /**
   * The evenly spaced zeros of a motion make a pit at the motion's vector. The deepest come first.
   */
  List<BlurModel> pits() {
    int reach = Math.min(cepstrum.width(), cepstrum.height()) * 3 / 8;
    Volume around =
        Borders.extend(
            cepstrum, Box.of(new Shape(1, 1)).grown(reach + 1, reach + 1, 0), Boundary.PERIODIC);
    List<double[]> pits = new ArrayList<>();
    for (int y = 0; y <= reach; y++) {
      for (int x = y == 0 ? 0 : -reach; x <= reach; x++) {
        double length = Math.hypot(x, y);
        if (length > WhittleFit.LEAST_LENGTH
            && length <= reach
            && isPit(around, reach + 1 + x, reach + 1 + y)) {
          // The scene's own structure fills the cepstrum near its origin.
          double depth = around.get(reach + 1 + x, reach + 1 + y, 0) * Math.sqrt(length);
          pits.add(new double[] {depth, length, Math.toDegrees(Math.atan2(-y, x))});
        }
      }
    }
    return pits.stream()
        .sorted(Comparator.comparingDouble(pit -> pit[0]))
        .limit(PITS)
        .map(pit -> new BlurModel(BlurModel.Kind.MOTION, pit[1], pit[2]))
        .collect(Collectors.toList());
  }

  private static boolean isPit(Volume values, int x, int y) {
    return IntStream.range(0, 9)
        .allMatch(n -> values.get(x + n % 3 - 1, y + n / 3 - 1, 0) >= values.get(x, y, 0));
  }
}
