package org.adaptiverestoration.deblur;

import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import org.adaptiverestoration.deblur.solve.FewPhotons;
import org.adaptiverestoration.deblur.solve.ImageModel;
import org.adaptiverestoration.image.Boundary;
import org.adaptiverestoration.image.Filter;
import org.adaptiverestoration.image.Findings;
import org.adaptiverestoration.image.Footprint;
import org.adaptiverestoration.image.Progress;
import org.adaptiverestoration.image.Restoration;
import org.adaptiverestoration.image.Sample;
import org.adaptiverestoration.image.Volume;
import org.adaptiverestoration.noise.Denoiser;
import org.adaptiverestoration.noise.NoiseEstimate;
import org.adaptiverestoration.noise.NoiseModel;
import org.adaptiverestoration.noise.SignalClasses;
import org.adaptiverestoration.nonlocal.AssumedNoise;
import org.adaptiverestoration.nonlocal.GroupStage;
import org.adaptiverestoration.nonlocal.PlaneDenoiser;
import org.adaptiverestoration.psf.Margins;

/**
 * What {@link AutoRestoration} runs on planes: the quick {@link NvfDirectional}; then a {@link
 * GroupStage}, unless a trial shows no gain; and for bright objects on a dark floor a {@link
 * DarkFloorBlend}.
 */
final class AutoPlanes implements Denoiser {
  private static final int BYTES_PER_VOXEL = 100;

  private final DeblurSettings settings;
  private final OptionalInt iterations;
  private final NoiseModel noiseModel;
  private final AutoMethod method;

  AutoPlanes(
      DeblurSettings settings, OptionalInt iterations, NoiseModel noiseModel, AutoMethod method) {
    this.settings = settings;
    this.iterations = iterations;
    this.noiseModel = noiseModel;
    this.method = method;
  }

  @Override
  public Filter fit(Sample sample) {
    return SignalClasses.fit(
        sample, settings.noiseSettings().followingByDefault(), settings::noiseIn, this::fit);
  }

  @Override
  public Filter fit(Sample sample, NoiseEstimate noise) {
    ImageModel model = ImageModel.of(sample, settings, noise);
    boolean photons = model.photons().isWanted(noiseModel);
    NvfDirectional quick = new NvfDirectional(model, iterations, photons);
    Filter start = Filter.masking(Findings.NONE, quick::restore);
    Optional<DarkFloorBlend.Share> lucy =
        triesLucy()
            ? Progress.part(
                0,
                0.5,
                () ->
                    new DarkFloorBlend(sample, settings, model)
                        .tried(start, photons, method.hasLucy()))
            : Optional.empty();
    boolean triesGroups =
        method.hasGroups()
            || method == AutoMethod.AUTO && !(lucy.isPresent() && lucy.get().isNearlyAll());
    Optional<GroupStage> groups =
        triesGroups
            ? Optional.of(Progress.part(0.5, 1, () -> groupStage(quick, start, sample, model)))
                .filter(stage -> method.hasGroups() || stage.gains())
            : Optional.empty();
    Function<Volume, Restoration> first =
        groups.isPresent() ? groups.get()::restore : quick::restore;
    Function<Volume, Restoration> all = lucy.isPresent() ? blended(first, lucy.get()) : first;
    return Filter.masking(
        Findings.NONE
            .with("method", AutoMethod.forPlanes(groups.isPresent(), lucy.isPresent()).toString())
            .and(quick.findings()),
        photons ? FewPhotons.keepingLight(model, all) : all);
  }

  private boolean triesLucy() {
    // A trial on a part of the frame says nothing about a rule for the frame's edges.
    boolean suits = !settings.psf().isNone() && settings.boundary() == Boundary.ESTIMATE;
    return method.hasLucy() || method == AutoMethod.AUTO && suits;
  }

  private GroupStage groupStage(
      NvfDirectional quick, Filter start, Sample sample, ImageModel model) {
    return settings.psf().isNone()
        ? new PlaneDenoiser(
            start,
            sample,
            model.periodogram(),
            new AssumedNoise(model.estimate(), model.noise(), settings.strength()))
        : new GroupDeblurrer(quick, sample, model);
  }

  private static Function<Volume, Restoration> blended(
      Function<Volume, Restoration> first, DarkFloorBlend.Share lucy) {
    return data -> {
      Restoration begun = Progress.part(0, 0.5, () -> first.apply(data));
      return Progress.part(0.5, 1, () -> lucy.into(begun, data));
    };
  }

  /** The same for every method, so that pinning the one reported repeats a tiled run. */
  @Override
  public Footprint footprint() {
    return Margins.footprint(settings.psf(), settings.boundary(), BYTES_PER_VOXEL)
        .extended(GroupStage.REACH, GroupStage.REACH, 0, 0);
  }
}
