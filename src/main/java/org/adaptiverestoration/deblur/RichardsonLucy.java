package org.adaptiverestoration.deblur;

import java.lang.ref.WeakReference;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.adaptiverestoration.deblur.lucy.CrossValidation;
import org.adaptiverestoration.deblur.lucy.LucyIteration;
import org.adaptiverestoration.deblur.lucy.LucyModel;
import org.adaptiverestoration.deblur.lucy.TotalVariation;
import org.adaptiverestoration.image.Boundary;
import org.adaptiverestoration.image.Box;
import org.adaptiverestoration.image.Filter;
import org.adaptiverestoration.image.Findings;
import org.adaptiverestoration.image.Footprint;
import org.adaptiverestoration.image.Restoration;
import org.adaptiverestoration.image.RestorationMethod;
import org.adaptiverestoration.image.Sample;
import org.adaptiverestoration.image.SettingException;
import org.adaptiverestoration.image.Statistics;
import org.adaptiverestoration.image.TrialRegion;
import org.adaptiverestoration.image.Volume;
import org.adaptiverestoration.noise.NoiseEstimate;
import org.adaptiverestoration.noise.PhotonNoise;
import org.adaptiverestoration.psf.Margins;
import org.adaptiverestoration.psf.Psf;

/**
 * Richardson-Lucy deconvolution (Richardson 1972, Lucy 1974) of planes and volumes: the iteration
 * towards the most likely scene for photon counts whose mean is PSF * scene + background. Only
 * measured pixels enter the likelihood, so the scene outside the frame and under spikes and missing
 * pixels is solved for (Bertero and Boccacci 2005). The result is finite and not negative.
 *
 * <p>By default it is accelerated and stops by itself. The settings' strength multiplies the weight
 * of the total variation, or without that shortens the automatic run. It reports {@code
 * iterations}, {@code spike_fraction} and the curve "convergence".
 */
public final class RichardsonLucy implements RestorationMethod {
  private static final int BYTES_PER_VOXEL = 40;
  private static final int MOST_ACCELERATED = 200;
  private static final int MOST_PLAIN = 1000;

  /** Noise reaches this many deviations below zero; anything lower is read as no light. */
  private static final double DEVIATIONS_OF_LIFT = 4;

  private final DeblurSettings settings;
  private final OptionalInt iterations;
  private final boolean accelerated;
  private final boolean totalVariation;

  public RichardsonLucy(DeblurSettings settings) {
    this(settings, OptionalInt.empty(), true, false);
  }

  private RichardsonLucy(
      DeblurSettings settings,
      OptionalInt iterations,
      boolean accelerated,
      boolean totalVariation) {
    SettingException.require(iterations.orElse(1) > 0, "iterations must be 1 or more.");
    this.settings = settings;
    this.iterations = iterations;
    this.accelerated = accelerated;
    this.totalVariation = totalVariation;
  }

  /** With a fixed number of iterations; with none, it stops by itself. */
  public RichardsonLucy withIterations(OptionalInt count) {
    return new RichardsonLucy(settings, count, accelerated, totalVariation);
  }

  /** Accelerated, k iterations go about as far as k * k / 8 plain ones. */
  public RichardsonLucy withAcceleration(boolean on) {
    return new RichardsonLucy(settings, iterations, on, totalVariation);
  }

  /** With a penalty on the total variation, whose weight follows the noise. */
  public RichardsonLucy withTotalVariation(boolean on) {
    return new RichardsonLucy(settings, iterations, accelerated, on);
  }

  @Override
  public Filter fit(Sample sample) {
    return fit(sample, settings.noiseIn(sample), 0);
  }

  /** For data whose noise is that of photon counts once {@code zero} is taken off. */
  Filter fit(Sample sample, NoiseEstimate noise, double zero) {
    Channel channel = new Channel(noise, lift(sample, noise, zero));
    Findings findings = Findings.NONE.with("spike_fraction", noise.spikeFraction());
    findings = totalVariation ? findings.with("noise", channel.deviation()) : findings;
    if (Statistics.of(sample.typical()).mean()
        < settings.background().orElse(0) - noise.usableDeviation()) {
      findings =
          findings.withWarning(
              "The image is darker than its background, and the result cannot be negative; set background lower.");
    }
    if (!iterations.isPresent()) {
      return channel.stoppingByItself(sample.typical(), findings);
    }
    int count = iterations.getAsInt();
    return Filter.masking(findings.with("iterations", count), data -> channel.restore(data, count));
  }

  private double lift(Sample sample, NoiseEstimate noise, double zero) {
    double lowest =
        sample.pieces().stream().mapToDouble(piece -> Statistics.of(piece).min()).min().orElse(0);
    double dip =
        Math.max(0, Math.min(zero - lowest, DEVIATIONS_OF_LIFT * darkDeviation(noise, zero)));
    return Math.max(dip - zero, -settings.background().orElse(0));
  }

  private static double darkDeviation(NoiseEstimate noise, double level) {
    PhotonNoise photons = noise.photons();
    return photons.isEvident() ? Math.sqrt(photons.varianceAt(level)) : noise.deviation();
  }

  @Override
  public Footprint footprint() {
    Footprint shared = Margins.footprint(settings.psf(), settings.boundary(), 0);
    Psf psf = settings.psf();
    int bytes = BYTES_PER_VOXEL + (totalVariation ? Float.BYTES : 0);
    Footprint footprint =
        Footprint.of(shared.reach(0), shared.reach(1), shared.reach(2), bytes)
            .withPadding(2 * psf.radius(0), 2 * psf.radius(1), 2 * psf.radius(2));
    return shared.isDivisible() ? footprint : footprint.wholeFrameOnly();
  }

  @Override
  public boolean isVolumetric() {
    return settings.psf().isVolumetric();
  }

  /** The method with the estimates of one channel. */
  private final class Channel {
    private final NoiseEstimate noise;
    private final double lift;

    Channel(NoiseEstimate noise, double lift) {
      this.noise = noise;
      this.lift = lift;
    }

    double deviation() {
      return noise.usable(settings.noise().orElse(noise.deviation()));
    }

    Restoration restore(Volume data, int count) {
      LucyIteration run = runs(model(data, settings.boundary())).get();
      run.advanceTo(count);
      return run.result(new Volume(data.shape()));
    }

    Filter stoppingByItself(Volume piece, Findings findings) {
      Box region = TrialRegion.of(noise.spikes().masked(piece));
      boolean whole = region.shape().equals(piece.shape());
      LucyModel model =
          whole ? model(piece, settings.boundary()) : model(piece.crop(region), Boundary.ESTIMATE);
      CrossValidation trial = new CrossValidation(model, runs(model));
      int most = accelerated ? MOST_ACCELERATED : MOST_PLAIN;
      trial.search(most);
      double shortening = totalVariation ? 1 : Math.pow(settings.strength(), accelerated ? 0.5 : 1);
      int count = (int) Math.max(1, Math.round(Math.min(10.0 * most, trial.best() / shortening)));
      Findings found = findings.with("iterations", count);
      if (trial.best() == most) {
        found =
            found.withWarning(
                "The fit was still improving after "
                    + most
                    + " iterations. If the result is grainy or rings, the PSF may be too wide;"
                    + " set iterations to stop sooner or later.");
      }
      // The trial's result is handed out once, so that no two callers share an array.
      AtomicReference<Restoration> done =
          new AtomicReference<>(whole && count == trial.best() ? trial.result() : null);
      WeakReference<Volume> tried = new WeakReference<>(piece);
      return Filter.masking(
          found,
          data -> {
            Restoration kept = done.getAndSet(null);
            return kept != null && data == tried.get() ? kept : restore(data, count);
          });
    }

    private LucyModel model(Volume data, Boundary boundary) {
      return new LucyModel(
          noise.spikes().masked(data),
          settings.psf(),
          boundary,
          settings.background().orElse(0),
          lift);
    }

    private Supplier<LucyIteration> runs(LucyModel model) {
      Optional<TotalVariation> penalty =
          totalVariation && settings.strength() > 0
              ? Optional.of(penalty(model))
              : Optional.empty();
      return () -> new LucyIteration(model, accelerated, penalty);
    }

    private TotalVariation penalty(LucyModel model) {
      double weight = settings.strength() * TotalVariation.weightFor(settings.psf());
      if (settings.noise().isPresent() || !noise.photons().isEvident()) {
        return new TotalVariation(model, weight, 0, deviation() * deviation());
      }
      PhotonNoise photons = noise.photons();
      return new TotalVariation(
          model, weight, photons.gain(), photons.varianceAt(settings.background().orElse(0)));
    }
  }
}
