package org.adaptiverestoration.nonlocal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.adaptiverestoration.image.Filter;
import org.adaptiverestoration.image.Findings;
import org.adaptiverestoration.image.Footprint;
import org.adaptiverestoration.image.Piece;
import org.adaptiverestoration.image.Restoration;
import org.adaptiverestoration.image.Sample;
import org.adaptiverestoration.image.Shape;
import org.adaptiverestoration.image.TrialRegion;
import org.adaptiverestoration.image.Volume;
import org.adaptiverestoration.noise.Denoiser;
import org.adaptiverestoration.noise.NoiseEstimate;
import org.adaptiverestoration.spectrum.Periodogram;

/**
 * Denoises a plane by its {@link Pool}. The neighbours are read anew for each plane, so that memory
 * does not grow with the series, and no result depends on the order of the work.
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
  public Filter fit(Sample sample, NoiseEstimate estimate) {
    double deviation = knownNoise.orElse(estimate.deviation());
    AssumedNoise noise = new AssumedNoise(estimate, estimate.usable(deviation), strength);
    Function<Pool, Volume> finish =
        finishing ? new Finish(sample.typicalPiece().map(noise::masked), noise) : Pool::pooled;
    Findings method = finishing ? Findings.NONE.with("method", "nonlocal") : Findings.NONE;
    return Filter.ofPieces(
        method.with("noise", deviation).with("spike_fraction", estimate.spikeFraction()),
        piece -> {
          Piece masked = piece.map(noise::masked);
          NoiseUnits units = noise.unitsOf(masked.data());
          Pool pool = new Pool(masked, neighbors, (plane, number) -> units.of(plane), noise);
          return Restoration.of(units.inImageUnits(finish.apply(pool)));
        });
  }

  @Override
  public Footprint footprint() {
    int bytes = BYTES_PER_VOXEL + (2 * neighbors.count() + 1) * PlaneSeries.BYTES_PER_VOXEL;
    return Footprint.of(2 * GroupStage.REACH, 2 * GroupStage.REACH, 0, bytes);
  }

  /** The linear filter and the mix, as a trial on a part of one plane sets them. */
  private final class Finish implements Function<Pool, Volume> {
    private final EmpiricalWiener linear;
    private final BandMix mix;

    Finish(Piece typical, AssumedNoise noise) {
      Piece part = typical.crop(TrialRegion.of(typical.data(), TRIAL_PIXELS));
      NoiseUnits units = noise.unitsOf(part.data());
      Shape shape = part.data().shape();
      BiFunction<Volume, Integer, NoiseSplit> split =
          (plane, seed) -> noise.split(units.of(plane), seed);
      Pool pool = new Pool(part, neighbors, split.andThen(NoiseSplit::trial)::apply, noise);
      Periodogram spectrum = Periodogram.of(Sample.of(pool.pooled()), SPECTRUM_BLOCK);
      linear = new EmpiricalWiener(spectrum, 1, noise.strength());
      double[] even = new double[pool.estimates().size()];
      Arrays.fill(even, 1.0 / (even.length + 1));
      Volume check = split.apply(part.data(), 0).check();
      mix = BandMix.fit(estimates(pool, new RadialFilters(shape)), check, even);
    }

    @Override
    public Volume apply(Pool pool) {
      RadialFilters filters = new RadialFilters(pool.pooled().shape());
      return mix.apply(estimates(pool, filters), filters);
    }

    private List<Volume> estimates(Pool pool, RadialFilters filters) {
      List<Volume> estimates = new ArrayList<>(pool.estimates());
      estimates.add(BandMix.near(estimates.get(0), linear.apply(pool.pooled(), filters)));
      return estimates;
    }
  }
}
