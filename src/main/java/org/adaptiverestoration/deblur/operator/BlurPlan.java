package org.adaptiverestoration.deblur.operator;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import org.adaptiverestoration.fft.Fft;
import org.adaptiverestoration.image.Boundary;
import org.adaptiverestoration.image.Footprint;
import org.adaptiverestoration.image.Shape;
import org.adaptiverestoration.psf.Margins;
import org.adaptiverestoration.psf.Psf;

/** How a channel is blurred, worked out once. It makes the operator for each piece. */
public final class BlurPlan {
  /** Transforms are most of the work, but not all; a smaller saving would be none. */
  private static final double MOST_SPLIT_COST = 0.8;

  /**
   * Tiles that overlap by this many cores were within 1.5% of a whole run on a real, hazy stack.
   */
  private static final int CORES_OF_OVERLAP = 4;

  /** All of one shape; they hold at these slices of the image. */
  private final List<Psf> psfs;

  private final double[] slices;
  private final Boundary boundary;

  /** Empty for a plan that is exact. */
  private final List<SplitPsf> splits;

  private final Shape reach;

  private BlurPlan(List<Psf> psfs, double[] slices, Boundary boundary, Shape reach, boolean split) {
    this.psfs = psfs;
    this.slices = slices;
    this.boundary = boundary;
    this.reach = reach;
    this.splits =
        split
            ? psfs.stream().map(psf -> new SplitPsf(psf, reach)).collect(Collectors.toList())
            : Collections.emptyList();
  }

  /** Plain convolution. */
  public static BlurPlan exact(Psf psf, Boundary boundary) {
    return new BlurPlan(
        Collections.singletonList(psf), new double[1], boundary, psf.shape(), false);
  }

  /**
   * With the haze of a long 3-D PSF on a coarser grid, where that saves time. A PSF that changes
   * with depth does so through a stack of so many {@code slices}.
   */
  public static BlurPlan quick(Psf psf, int slices, Boundary boundary) {
    return of(psf, slices, boundary, SplitPsf::reach);
  }

  /** With the same small core for any PSF, so that PSFs can be compared quickly and on one grid. */
  public static BlurPlan rough(Psf psf, int slices) {
    return of(psf, slices, Boundary.ESTIMATE, any -> SplitPsf.leastReach());
  }

  private static BlurPlan of(
      Psf psf, int stackDepth, Boundary boundary, Function<Psf, Shape> reach) {
    List<Psf> psfs = Collections.singletonList(psf);
    double[] slices = new double[1];
    if (stackDepth > 1 && DepthLayers.areWantedFor(psf)) {
      DepthLayers layers = new DepthLayers(psf, stackDepth);
      slices = layers.slices();
      psfs = layers.psfsAt(slices);
    }
    return boundary == Boundary.ESTIMATE && canBeSplit(psf)
        ? new BlurPlan(psfs, slices, boundary, reach.apply(psf), true)
        : new BlurPlan(psfs, slices, boundary, psf.shape(), false);
  }

  /** Only the exact transform can hold an origin between two voxels. */
  private static boolean canBeSplit(Psf psf) {
    return psf.isVolumetric() && psf.weights().shape().equals(psf.shape());
  }

  /** This plan with an unknown scene outside the frame. */
  public BlurPlan inOpenScene() {
    return boundary == Boundary.ESTIMATE
        ? this
        : new BlurPlan(psfs, slices, Boundary.ESTIMATE, reach, false);
  }

  /** This plan for pixels that are binned two by two. */
  public BlurPlan binned() {
    List<Psf> binned = psfs.stream().map(Binning::binned).collect(Collectors.toList());
    Shape half =
        Shape.of(
            a ->
                a == 2
                    ? reach.size(a)
                    : Math.max(SplitPsf.leastReach().size(a), reach.size(a) / 2));
    return new BlurPlan(binned, slices, boundary, half, !splits.isEmpty());
  }

  /** The PSF in the middle of the stack, or the nearest to it. */
  public Psf psf() {
    return psfs.get(psfs.size() / 2);
  }

  /** Whether the plan holds for a stack of {@code stackDepth} slices. */
  public boolean serves(int stackDepth) {
    return !DepthLayers.areWantedFor(psfs.get(0)) || slices[slices.length - 1] == stackDepth - 1;
  }

  /** Whether the blur is only nearly the PSF's, so that a dark pixel can come out below 0. */
  public boolean isApproximate() {
    return !splits.isEmpty();
  }

  public Boundary boundary() {
    return boundary;
  }

  /** The footprint of a solver that holds so many bytes for each voxel of a grid with one PSF. */
  public Footprint footprint(int bytesPerVoxel) {
    Psf psf = psfs.get(0);
    IntUnaryOperator overlap = axis -> Margins.reach(psf, axis);
    IntUnaryOperator padding = axis -> 2 * psf.radius(axis);
    if (!splits.isEmpty()) {
      overlap = axis -> Math.min(Margins.reach(psf, axis), CORES_OF_OVERLAP * reach.size(axis));
      padding = axis -> Math.min(2 * psf.radius(axis), reach.size(axis));
    }
    // Each layer has its transfer function, and they share two buffers.
    int layered = DepthLayers.areWantedFor(psf) ? Float.BYTES * (DepthLayers.MOST + 1) : 0;
    Footprint footprint =
        Footprint.of(
                overlap.applyAsInt(0),
                overlap.applyAsInt(1),
                overlap.applyAsInt(2),
                bytesPerVoxel + layered)
            .withPadding(padding.applyAsInt(0), padding.applyAsInt(1), padding.applyAsInt(2));
    return boundary != Boundary.PERIODIC ? footprint : footprint.wholeFrameOnly();
  }

  /** A new operator for a {@code frame} that begins at that slice of the image. */
  public BlurOperator on(Shape frame, int firstSlice) {
    IntFunction<BlurOperator> layer = layersOn(frame);
    if (psfs.size() == 1) {
      return layer.apply(0);
    }
    List<BlurOperator> layers = new ArrayList<>();
    for (int i = 0; i < psfs.size(); i++) {
      layers.add(layer.apply(i));
    }
    return new LayeredBlur(layers, Arrays.stream(slices).map(z -> z - firstSlice).toArray());
  }

  private IntFunction<BlurOperator> layersOn(Shape frame) {
    Psf psf = psfs.get(0);
    Shape exact = Convolution.gridFor(frame, psf, boundary);
    if (splits.isEmpty()
        || SplitConvolution.cost(frame, reach, psf.shape()) > MOST_SPLIT_COST * exact.count()) {
      Fft fft = Fft.of(exact);
      return i -> new Convolution(psfs.get(i), frame, fft);
    }
    SplitConvolution.Grids grids = new SplitConvolution.Grids(frame, reach, psf.shape());
    return i -> new SplitConvolution(splits.get(i), grids);
  }
}
