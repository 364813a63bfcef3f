package org.adaptiverestoration.nonlocal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import org.adaptiverestoration.image.Filter;
import org.adaptiverestoration.image.Findings;
import org.adaptiverestoration.image.Footprint;
import org.adaptiverestoration.image.Piece;
import org.adaptiverestoration.image.Progress;
import org.adaptiverestoration.image.Restoration;
import org.adaptiverestoration.image.Sample;
import org.adaptiverestoration.image.Shape;
import org.adaptiverestoration.image.TrialRegion;
import org.adaptiverestoration.image.Volume;
import org.adaptiverestoration.noise.Denoiser;
import org.adaptiverestoration.noise.NoiseEstimate;
import org.adaptiverestoration.noise.Spikes;
import org.adaptiverestoration.spectrum.Periodogram;

/**
 * Denoises a plane with its neighbours, which it reads anew for each, so that memory does not grow
 * with the series. Each axis gives an estimate, by a {@link PlaneSeries}. The mean of what all
 * planes' estimates removed is then put back: it holds the still detail that they lost, and little
 * noise. That <i>pooled</i> plane is like a longer exposure without the blur of motion.
 */
public final class NeighborDenoiser implements Denoiser {
  private static final int BYTES_PER_VOXEL = 48;
  private static final Shape SPECTRUM_BLOCK = new Shape(256, 256);

  /** The trial holds several planes, so it is smaller than that of one plane. */
  private static final int TRIAL_PIXELS = 256 * 256;

  private final Neighbors neighbors;
  private final OptionalDouble knownNoise;
  private final double strength;
  private final boolean finishing;

  private NeighborDenoiser(
      Neighbors neighbors, OptionalDouble knownNoise, double strength, boolean finishing) {
    this.neighbors = neighbors;
    this.knownNoise = knownNoise;
    this.strength = strength;
    this.finishing = finishing;
  }

  /** Gives a {@link BandMix} of the estimates and the pooled plane's {@link EmpiricalWiener}. */
  public static NeighborDenoiser finishing(
      Neighbors neighbors, OptionalDouble knownNoise, double strength) {
    return new NeighborDenoiser(neighbors, knownNoise, strength, true);
  }

  /** Gives the pooled plane, whose noise has the same variance at the ends of a series. */
  public static NeighborDenoiser pooling(Neighbors neighbors, OptionalDouble knownNoise) {
    return new NeighborDenoiser(neighbors, knownNoise, 1, false);
  }

  @Override
  public Filter fit(Sample sample, NoiseEstimate noise) {
    double given = knownNoise.orElse(noise.deviation());
    double deviation = noise.usable(given);
    Spikes spikes = noise.spikes();
    Finish finish = finishing ? new Finish(sample.typicalPiece(), spikes, deviation) : null;
    Findings method = finishing ? Findings.NONE.with("method", "nonlocal") : Findings.NONE;
    return Filter.ofPieces(
        method.with("noise", given).with("spike_fraction", noise.spikeFraction()),
        piece -> {
          Piece masked = piece.map(spikes::masked);
          NoiseUnits units = new NoiseUnits(masked.data(), deviation);
          Pool pool = new Pool(masked, (plane, number) -> units.of(plane));
          return Restoration.of(units.inImageUnits(finishing ? finish.apply(pool) : pool.plane));
        });
  }

  @Override
  public Footprint footprint() {
    int bytes = BYTES_PER_VOXEL + (2 * neighbors.count() + 1) * PlaneSeries.BYTES_PER_VOXEL;
    return Footprint.of(2 * GroupStage.REACH, 2 * GroupStage.REACH, 0, bytes);
  }

  /** The estimates of one plane, and the pooled plane, in units of the noise. */
  private final class Pool {
    final List<Volume> estimates = new ArrayList<>();
    final Volume plane;

    /** {@code change} is given each plane with a number of its own, which is 0 for the piece. */
    Pool(Piece piece, BiFunction<Volume, Integer, Volume> change) {
      Volume own = change.apply(piece.data(), 0);
      List<Neighbors.Axis> axes = neighbors.axes(piece.recording());
      Volume mean = new Volume(piece.data().shape());
      Volume residuals = mean;
      int planes = 1;
      for (Neighbors.Axis axis : axes) {
        double done = estimates.size();
        PlaneSeries series =
            Progress.part(
                done / axes.size(), (done + 1) / axes.size(), () -> along(axis, piece, change));
        estimates.add(series.estimate());
        mean = mean.blend(series.estimate(), 1.0 / estimates.size());
        residuals = residuals.combine(series.otherResiduals(), Double::sum);
        planes += series.others();
      }
      double share = 1 / Math.sqrt((double) planes * neighbors.planesIn(piece.recording()));
      plane =
          residuals
              .combine(PlaneSeries.residual(own, mean), (a, b) -> share * (a + b))
              .combine(mean, Double::sum);
    }

    private PlaneSeries along(
        Neighbors.Axis axis, Piece piece, BiFunction<Volume, Integer, Volume> change) {
      List<Volume> planes = new ArrayList<>();
      int own = 0;
      for (int step = -neighbors.count(); step <= neighbors.count(); step++) {
        int number = step == 0 ? 0 : 2 * step + axis.ordinal();
        own = step == 0 ? planes.size() : own;
        (step == 0 ? Optional.of(piece) : axis.from(piece, step))
            .ifPresent(other -> planes.add(change.apply(other.data(), number)));
      }
      return new PlaneSeries(planes, own, strength);
    }
  }

  /** The linear filter and the mix, as a trial on a part of one plane sets them. */
  private final class Finish {
    private final EmpiricalWiener linear;
    private final BandMix mix;

    Finish(Piece typical, Spikes spikes, double deviation) {
      Piece masked = typical.map(spikes::masked);
      Piece part = masked.crop(TrialRegion.of(masked.data(), TRIAL_PIXELS));
      NoiseUnits units = new NoiseUnits(part.data(), deviation);
      Shape shape = part.data().shape();
      BiFunction<Volume, Integer, NoiseSplit> split =
          (plane, seed) -> new NoiseSplit(units.of(plane), NoiseSplit.whiteNoise(shape, seed));
      Pool pool = new Pool(part, split.andThen(NoiseSplit::trial));
      linear =
          new EmpiricalWiener(Periodogram.of(Sample.of(pool.plane), SPECTRUM_BLOCK), 1, strength);
      mix =
          BandMix.fit(
              estimates(pool, new RadialFilters(shape)), split.apply(part.data(), 0).check());
    }

    Volume apply(Pool pool) {
      RadialFilters filters = new RadialFilters(pool.plane.shape());
      return mix.apply(estimates(pool, filters), filters);
    }

    private List<Volume> estimates(Pool pool, RadialFilters filters) {
      List<Volume> estimates = new ArrayList<>(pool.estimates);
      estimates.add(BandMix.near(estimates.get(0), linear.apply(pool.plane, filters)));
      return estimates;
    }
  }
}
