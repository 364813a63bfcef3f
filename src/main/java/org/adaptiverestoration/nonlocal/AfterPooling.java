package org.adaptiverestoration.nonlocal;

import java.util.function.DoubleFunction;
import org.adaptiverestoration.image.Box;
import org.adaptiverestoration.image.Filter;
import org.adaptiverestoration.image.Findings;
import org.adaptiverestoration.image.Footprint;
import org.adaptiverestoration.image.Piece;
import org.adaptiverestoration.image.Progress;
import org.adaptiverestoration.image.Recording;
import org.adaptiverestoration.image.Restoration;
import org.adaptiverestoration.image.RestorationMethod;
import org.adaptiverestoration.image.Sample;
import org.adaptiverestoration.image.Shape;
import org.adaptiverestoration.image.SliceBySlice;
import org.adaptiverestoration.image.Volume;

/**
 * Runs a method on the pooled planes of a {@link NeighborDenoiser}. They have less noise than the
 * data, but noise of the same kind, so a deblurring method can measure and weigh it as usual.
 */
public final class AfterPooling implements RestorationMethod {
  private final Neighbors neighbors;
  private final RestorationMethod pooling;
  private final boolean volumetric;
  private final DoubleFunction<RestorationMethod> method;

  /** {@code method} is given the factor by which pooling lowers the noise's deviation. */
  public AfterPooling(
      Neighbors neighbors,
      RestorationMethod pooling,
      boolean volumetric,
      DoubleFunction<RestorationMethod> method) {
    this.neighbors = neighbors;
    this.pooling = pooling;
    this.volumetric = volumetric;
    this.method = method;
  }

  @Override
  public Filter fit(Sample sample) {
    Piece typical = sample.typicalPiece();
    Filter pool = (volumetric ? new SliceBySlice(pooling) : pooling).fit(sample);
    Piece pooled = Progress.part(0, 0.5, () -> pooled(typical, pool));
    double factor = 1 / Math.sqrt(neighbors.planesIn(typical.recording()));
    Filter filter = Progress.part(0.5, 1, () -> method.apply(factor).fit(Sample.of(pooled)));
    // The noise that is reported is that of the data.
    Findings findings = filter.findings().and(pool.findings());
    return Filter.ofPieces(
        findings,
        piece -> {
          Piece data = Progress.part(0, 0.5, () -> pooled(piece, pool));
          Restoration restored = Progress.part(0.5, 1, () -> filter.apply(data));
          return restored.withFindings(restored.findings().and(pool.findings()));
        });
  }

  /** The same window of the pooled recording, in which the method may look at other frames too. */
  private static Piece pooled(Piece piece, Filter pool) {
    return Piece.read(new Pooled(piece.recording(), pool), piece.frame(), piece.window());
  }

  /** A recording that is pooled as it is read. */
  private static final class Pooled implements Recording {
    private final Recording raw;
    private final Filter pool;

    Pooled(Recording raw, Filter pool) {
      this.raw = raw;
      this.pool = pool;
    }

    @Override
    public Shape shape() {
      return raw.shape();
    }

    @Override
    public int frames() {
      return raw.frames();
    }

    @Override
    public double ceiling(int frame, int z) {
      return raw.ceiling(frame, z);
    }

    /** Saturated pixels are left alone, so that they stay known as such. */
    @Override
    public Volume read(int frame, Box box) {
      Piece piece = Piece.read(raw, frame, box);
      Volume pooled = pool.apply(piece).volume();
      float[] data = piece.data().values();
      int area = pooled.shape().stride(2);
      for (int z = 0; z < pooled.depth(); z++) {
        double ceiling = piece.ceiling(z);
        for (int i = z * area; i < (z + 1) * area; i++) {
          pooled.values()[i] = data[i] >= ceiling ? data[i] : pooled.values()[i];
        }
      }
      return pooled;
    }
  }

  @Override
  public Footprint footprint() {
    Footprint own = pooling.footprint();
    Footprint both =
        method.apply(1).footprint().extended(own.reach(0), own.reach(1), 0, Float.BYTES);
    // A volume is pooled plane by plane, in less than its method needs afterwards.
    return volumetric ? both : both.max(own);
  }

  @Override
  public boolean isVolumetric() {
    return volumetric;
  }
}
