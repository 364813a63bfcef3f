package org.adaptiverestoration.command.blur;

import java.util.Optional;
import org.adaptiverestoration.command.job.Job;
import org.adaptiverestoration.image.Findings;
import org.adaptiverestoration.io.ImageInfo;
import org.adaptiverestoration.psf.BlurModel;
import org.adaptiverestoration.psf.Psf;
import org.adaptiverestoration.psf.PsfGenerator;
import org.adaptiverestoration.psf.Quadrature;

/** A blur that a formula gives, with its sizes in pixels. */
public final class FormulaBlur extends BlurDescription {
  private final BlurModel model;
  private final double sizeY;
  private final double sizeZ;
  private final Optional<Quadrature> rule;

  /** Only a Gaussian has the further sizes. With no {@code rule}, the sampling is the standard. */
  public FormulaBlur(BlurModel model, double sizeY, double sizeZ, Optional<Quadrature> rule) {
    this.model = model;
    this.sizeY = sizeY;
    this.sizeZ = sizeZ;
    this.rule = rule;
  }

  @Override
  public void check(PsfCache cache) {
    made(cache);
  }

  @Override
  public FoundPsf find(Job job, ImageInfo image, int channel, PsfCache cache) {
    return made(cache);
  }

  private FoundPsf made(PsfCache cache) {
    return cache.get(
        () -> new FoundPsf(generate(model), Findings.NONE),
        model.kind(),
        model.size(),
        model.angle(),
        sizeY,
        sizeZ,
        rule);
  }

  private Psf generate(BlurModel blur) {
    Quadrature weights = rule.orElse(Quadrature.RECTANGLE);
    switch (blur.kind()) {
      case PILLBOX:
        return rule.isPresent() ? PsfGenerator.pillbox(blur.size(), weights) : blur.psf();
      case MOTION:
        return rule.isPresent()
            ? PsfGenerator.motion(blur.size(), blur.angle(), weights)
            : blur.psf();
      case SINC2:
        return PsfGenerator.sinc2(blur.size(), weights);
      default:
        return PsfGenerator.gaussian(blur.size(), sizeY, sizeZ, weights);
    }
  }

  @Override
  boolean isOneForAllColours() {
    return true;
  }
}
