package org.adaptiverestoration.deblur;

import java.util.OptionalInt;
import java.util.function.Function;
import org.adaptiverestoration.deblur.nvf.NvfRounds;
import org.adaptiverestoration.deblur.solve.FewPhotons;
import org.adaptiverestoration.deblur.solve.Gain;
import org.adaptiverestoration.deblur.solve.ImageModel;
import org.adaptiverestoration.deblur.solve.PaddedFrame;
import org.adaptiverestoration.image.Curve;
import org.adaptiverestoration.image.Filter;
import org.adaptiverestoration.image.Findings;
import org.adaptiverestoration.image.Form;
import org.adaptiverestoration.image.Progress;
import org.adaptiverestoration.image.Restoration;
import org.adaptiverestoration.image.SettingException;
import org.adaptiverestoration.image.Volume;

/**
 * Voloshynovskiy's iterative restoration, which smooths where the noise visibility function (NVF)
 * finds the scene flat, and leaves edges sharp. An iteration of the refined form renews the NVF and
 * takes several steps of conjugate gradients.
 */
public final class Nvf extends DeblurMethod {
  private static final int BYTES_PER_VOXEL = 92;
  private static final int PUBLISHED_ITERATIONS = 25;

  private final Form form;
  private final OptionalInt iterations;
  private final Constraints constraints;

  /** With no {@code iterations}, the method stops by itself. */
  public Nvf(DeblurSettings settings, Form form, OptionalInt iterations, Constraints constraints) {
    super(settings, BYTES_PER_VOXEL);
    SettingException.require(iterations.orElse(1) > 0, "iterations must be 1 or more.");
    this.form = form;
    this.iterations = iterations;
    this.constraints = form == Form.PUBLISHED ? constraints.withSpectrum() : constraints;
  }

  /** The refined form with its defaults. */
  public Nvf(DeblurSettings settings) {
    this(settings, Form.REFINED, OptionalInt.empty(), Constraints.NONE);
  }

  @Override
  boolean takesVolumes() {
    return form == Form.REFINED;
  }

  @Override
  boolean needsWholeFrame() {
    return form == Form.PUBLISHED || constraints.needWholeFrame();
  }

  @Override
  Filter fit(ImageModel model) {
    Projection projection = new Projection(constraints, model);
    Findings findings = model.findings().and(projection.findings());
    if (form == Form.PUBLISHED) {
      int count = iterations.orElse(PUBLISHED_ITERATIONS);
      return Filter.of(
          findings.with("iterations", count),
          data -> new PrintedNvf(data, model, projection).iterate(count));
    }
    boolean photons = model.photons().isEvident() && !settings().noise().isPresent();
    NvfRounds rounds = new NvfRounds(model, iterations, photons);
    Function<Volume, Restoration> work =
        data -> {
          PaddedFrame padded = Progress.part(0, 0.2, () -> PaddedFrame.of(data, model));
          float[] scene = padded.filtered(Gain.wiener(settings().strength()));
          Curve curve =
              Progress.part(
                  0.2, 1, () -> rounds.run(padded, scene, f -> projection.apply(f, padded)));
          return Restoration.of(projection.result(scene, padded))
              .withFindings(Findings.NONE.withCurve(curve));
        };
    // Light that is added afterwards could break a constraint.
    return Filter.masking(
        findings.with("iterations", rounds.count()),
        photons && projection.isIdentity() ? FewPhotons.keepingLight(model, work) : work);
  }
}
