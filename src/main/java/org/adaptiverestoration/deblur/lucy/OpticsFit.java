package org.adaptiverestoration.deblur.lucy;

import java.util.Optional;
import org.adaptiverestoration.deblur.operator.BlurPlan;
import org.adaptiverestoration.deblur.solve.Assumptions;
import org.adaptiverestoration.image.Piece;
import org.adaptiverestoration.image.Progress;
import org.adaptiverestoration.image.Sample;
import org.adaptiverestoration.image.Shape;
import org.adaptiverestoration.image.TrialRegion;
import org.adaptiverestoration.image.Volume;
import org.adaptiverestoration.noise.NoiseModel;
import org.adaptiverestoration.psf.OpticalPsf;
import org.adaptiverestoration.psf.OpticalSource;
import org.adaptiverestoration.psf.Optics;
import org.adaptiverestoration.psf.Psf;

/**
 * Tests a stack's optics against its data, and fits their effective NA and spherical aberration. A
 * scene that is smooth and not negative can explain the data down to the noise only with nearly the
 * right PSF, so each candidate deconvolves the column with the most contrast, and the residuals are
 * compared. The two values trade off: neither is a measurement.
 */
public final class OpticsFit {
  /**
   * The column's side and depth in voxels, and for finely sampled stacks in the PSF's own sizes.
   */
  private static final int SIDE = 48;

  private static final double SIDE_IN_AIRY_RADII = 12;
  private static final double DEPTH_IN_FOCAL_DEPTHS = 10;
  private static final Shape LARGEST_COLUMN = new Shape(80, 80, 96);

  /** A smaller stack shows too little of any PSF. */
  private static final Shape SMALLEST_STACK = new Shape(16, 16, 5);

  private static final int ITERATIONS = 80;

  /** Simulated stacks left under half of this with right PSFs, and twice it or more with wrong. */
  private static final double MOST_STRUCTURE = 0.01;

  /**
   * On very bright stacks the right PSF leaves structure too, at 0.3% of the signal, for the scene
   * outside the column is only roughly modelled. Wrong ones left 2% or more.
   */
  private static final double MOST_RELATIVE_ERROR = 0.006;

  /** A fit must take away this much of the structure, or that has another cause. */
  private static final double LEAST_EXPLAINED = 0.3;

  /** Within these shares of the NA and radians, the result is the same to the eye. */
  private static final double LEAST_NARROWING = 0.03;

  private static final double LEAST_ABERRATION = 0.15;

  /** The usual number of runs, for the progress bar. */
  private static final double RUNS = 18;

  private final OpticalSource source;
  private final Piece column;
  private final Misfit misfit;
  private final Lucy lucy;
  private int runs;

  private OpticsFit(Sample sample, Assumptions settings) {
    source = settings.psf().source().get();
    Photometry photometry =
        Photometry.measured(sample, settings.noiseIn(sample), settings, NoiseModel.AUTO);
    Volume data = photometry.noise().spikes().masked(sample.typical());
    column =
        sample.typicalPiece().crop(TrialRegion.of(data, columnShape().clippedTo(data.shape())));
    misfit = new Misfit(column, photometry);
    Psf nominal = psf(source.optics());
    lucy = new Lucy(nominal, 1, blur(nominal), photometry, Smoothness.CURVATURE, true);
  }

  /**
   * The optics that explain {@code sample} better than those of the settings' PSF, if there are
   * any. Unless {@code always} is set, they must be clearly better.
   */
  public static Optional<Optics> of(Sample sample, Assumptions settings, boolean always) {
    boolean large = sample.shape().clippedTo(SMALLEST_STACK).equals(SMALLEST_STACK);
    return large ? new OpticsFit(sample, settings).fit(always) : Optional.empty();
  }

  private Shape columnShape() {
    Optics optics = source.optics();
    return Shape.of(
            axis -> {
              double wanted =
                  axis < 2
                      ? SIDE_IN_AIRY_RADII * optics.airyRadius()
                      : DEPTH_IN_FOCAL_DEPTHS * optics.focalDepth();
              return (int) Math.max(SIDE, wanted / source.voxel().along(axis));
            })
        .clippedTo(LARGEST_COLUMN);
  }

  private Optional<Optics> fit(boolean always) {
    LucyIteration run = lucy.startFlat(lucy.model(column));
    Volume nominal = predicted(run, ITERATIONS);
    if (!always && explains(nominal)) {
      return Optional.empty();
    }
    // Bright data take longer to fit, with any PSF.
    Volume settled = predicted(run, 2 * ITERATIONS);
    if (!always && explains(settled)) {
      return Optional.empty();
    }
    OpticsSearch search =
        new OpticsSearch(
            (share, radians) -> squares(changed(share, radians), ITERATIONS),
            misfit.squares(nominal));
    double share = search.aperture();
    double radians = search.aberration();
    if (1 - share < LEAST_NARROWING && Math.abs(radians) < LEAST_ABERRATION) {
      return Optional.empty();
    }
    Optics best = changed(share, radians);
    double needed =
        (1 - LEAST_EXPLAINED * misfit.structuredShare(settled)) * misfit.squares(settled);
    return always || squares(best, 2 * ITERATIONS) < needed ? Optional.of(best) : Optional.empty();
  }

  private boolean explains(Volume predicted) {
    double share = misfit.structuredShare(predicted);
    // No PSF explains the slow part of a flicker, which levelling leaves in.
    double tolerated = MOST_RELATIVE_ERROR + column.recording().levelError();
    return share <= MOST_STRUCTURE
        || share * misfit.squares(predicted) <= tolerated * tolerated * misfit.signal(predicted);
  }

  private Optics changed(double share, double radians) {
    Optics given = source.optics();
    double aberration = given.sphericalAberration() + radians;
    return given
        .withAperture(share * given.aperture())
        .withSphericalAberration(
            Math.max(-Optics.MOST_ABERRATION, Math.min(Optics.MOST_ABERRATION, aberration)));
  }

  /** The penalty stays that of the given optics, so that only the PSF differs. */
  private double squares(Optics optics, int iterations) {
    Lucy other = lucy.with(blur(psf(optics)));
    return misfit.squares(predicted(other.startFlat(other.model(column)), iterations));
  }

  private Psf psf(Optics optics) {
    Shape around =
        new Shape(LARGEST_COLUMN.width(), LARGEST_COLUMN.height(), column.data().depth());
    return OpticalPsf.forImage(optics, source.voxel(), around);
  }

  private BlurPlan blur(Psf psf) {
    return BlurPlan.rough(psf, column.recording().shape().depth());
  }

  private Volume predicted(LucyIteration run, int iterations) {
    Progress.runPart(done(runs), done(++runs), () -> run.advanceTo(iterations));
    return run.predictedData();
  }

  private static double done(int runs) {
    return Math.min(runs / RUNS * 0.9, runs / (runs + 0.1 * RUNS));
  }
}
