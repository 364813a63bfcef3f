package org.adaptiverestoration.deblur;

import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.adaptiverestoration.correct.GuardedFilter;
import org.adaptiverestoration.image.Filter;
import org.adaptiverestoration.image.Footprint;
import org.adaptiverestoration.image.Piece;
import org.adaptiverestoration.image.Restoration;
import org.adaptiverestoration.image.RestorationException;
import org.adaptiverestoration.image.RestorationMethod;
import org.adaptiverestoration.image.Sample;
import org.adaptiverestoration.image.SettingException;
import org.adaptiverestoration.image.Volume;
import org.adaptiverestoration.noise.Denoiser;
import org.adaptiverestoration.noise.NoiseModel;
import org.adaptiverestoration.noise.Stabilised;
import org.adaptiverestoration.nonlocal.AfterPooling;
import org.adaptiverestoration.nonlocal.NeighborDenoiser;
import org.adaptiverestoration.nonlocal.Neighbors;
import org.adaptiverestoration.psf.Psf;

/**
 * Restores an image with no tuning: it measures the noise and the spikes, and picks the method. It
 * reports that as {@code method}, with the method's own estimates.
 */
public final class AutoRestoration implements RestorationMethod {
  private final DeblurSettings settings;
  private final OptionalInt iterations;
  private final NoiseModel noiseModel;
  private final AutoMethod method;
  private final Neighbors neighbors;

  /** With every default. */
  public AutoRestoration(Psf psf) {
    this(DeblurSettings.of(psf), OptionalInt.empty(), NoiseModel.AUTO);
  }

  /** With no {@code iterations}, an iterative method stops by itself. */
  public AutoRestoration(DeblurSettings settings, OptionalInt iterations, NoiseModel noiseModel) {
    this(settings, iterations, noiseModel, AutoMethod.AUTO, 0);
  }

  private AutoRestoration(
      DeblurSettings settings,
      OptionalInt iterations,
      NoiseModel noiseModel,
      AutoMethod method,
      int neighbors) {
    this.settings = settings;
    this.iterations = iterations;
    this.noiseModel = noiseModel;
    this.method = method;
    this.neighbors = new Neighbors(neighbors, !settings.psf().isVolumetric());
    SettingException.require(
        !isSharp() || !method.hasLucy(), "method=" + method + " removes blur, and needs a PSF.");
  }

  /** With a method that is not left to the trials. */
  public AutoRestoration withMethod(AutoMethod pinned) {
    return new AutoRestoration(settings, iterations, noiseModel, pinned, neighbors.count());
  }

  /** With so many slices and frames on either side of a plane to help denoise it. */
  public AutoRestoration withNeighbors(int count) {
    return new AutoRestoration(settings, iterations, noiseModel, method, count);
  }

  @Override
  public Filter fit(Sample sample) {
    if (settings.psf().isVolumetric() && !isVolumetric()) {
      throw new RestorationException("method=" + method + " takes only a 2-D PSF.");
    }
    Piece typical = sample.typicalPiece();
    Filter filter =
        (neighbors.existIn(typical.recording()) ? amongNeighbors() : alone(settings)).fit(sample);
    return filter
        .withFindings(filter.findings().and(neighbors.advice(typical)))
        .plus(isSharp() ? -settings.background().orElse(0) : 0);
  }

  /** With every correction and the verdict, as the command gives them. */
  @Override
  public Restoration restore(Volume data) {
    return GuardedFilter.restore(this, settings, data);
  }

  /** The method for a plane or volume by itself. Without blur, it leaves the background in. */
  private RestorationMethod alone(DeblurSettings given) {
    if (given.psf().isVolumetric() || method == AutoMethod.RICHARDSON_LUCY) {
      return new AutoVolumes(given, iterations, noiseModel);
    }
    // Stabilised values are not in the units of the background, and their noise is even.
    return isSharp()
        ? stabilised(
            new AutoPlanes(given.withBackground(0), iterations, NoiseModel.GAUSSIAN, method))
        : new AutoPlanes(given, iterations, noiseModel, method);
  }

  private RestorationMethod amongNeighbors() {
    OptionalDouble noise = settings.noise();
    if (isSharp() && method != AutoMethod.NVF_DIRECTIONAL) {
      return stabilised(NeighborDenoiser.finishing(neighbors, noise, settings.strength()));
    }
    return new AfterPooling(
        neighbors,
        stabilised(NeighborDenoiser.pooling(neighbors, noise)),
        isVolumetric(),
        factor ->
            alone(noise.isPresent() ? settings.withNoise(factor * noise.getAsDouble()) : settings));
  }

  private RestorationMethod stabilised(Denoiser denoiser) {
    return Stabilised.around(denoiser, noiseModel, settings.noiseSettings().followingByDefault());
  }

  private boolean isSharp() {
    return settings.psf().isNone();
  }

  @Override
  public Footprint footprint() {
    Footprint alone = alone(settings).footprint();
    return neighbors.count() == 0 ? alone : alone.max(amongNeighbors().footprint());
  }

  @Override
  public boolean isVolumetric() {
    return settings.psf().isVolumetric()
        && (method == AutoMethod.AUTO || method == AutoMethod.RICHARDSON_LUCY);
  }
}
