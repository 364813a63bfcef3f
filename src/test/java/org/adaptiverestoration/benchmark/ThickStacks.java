package org.adaptiverestoration.benchmark;

import java.util.Locale;
import java.util.Optional;
import org.adaptiverestoration.deblur.AutoRestoration;
import org.adaptiverestoration.deblur.DeblurSettings;
import org.adaptiverestoration.deblur.lucy.OpticsFit;
import org.adaptiverestoration.image.Sample;
import org.adaptiverestoration.image.Shape;
import org.adaptiverestoration.image.Volume;
import org.adaptiverestoration.image.VoxelSize;
import org.adaptiverestoration.psf.OpticalPsf;
import org.adaptiverestoration.psf.Optics;
import org.adaptiverestoration.psf.Psf;
import org.adaptiverestoration.testing.Specimens.Exposure;
import org.adaptiverestoration.testing.ThickSamples;
import org.adaptiverestoration.testing.TruePsf;

/** Widefield stacks blurred by an uncut vectorial PSF that shares no code with the product's. */
final class ThickStacks {
  private static final Shape FRAME = new Shape(80, 80, 32);
  private static final Optics LABEL = Optics.widefield(1.4, 520, 1.515);

  private ThickStacks() {}

  static void print() {
    System.out.println(
        "| Scene | Lens | Input | Labelled optics | With the fit | Fitted | True optics |");
    System.out.println("|---".repeat(7) + "|");
    for (String name : new String[] {"Mixed", "Nucleus"}) {
      Volume scene =
          "Mixed".equals(name) ? ThickSamples.mixed(FRAME, 1) : ThickSamples.nucleus(FRAME, 1);
      row(name + " | As labelled", scene, new TruePsf(1.4, 0.52, 1.515, 1.515, 0));
      row(name + " | NA 1.22", scene, new TruePsf(1.22, 0.52, 1.515, 1.515, 0));
      row(name + " | 10 µm into water", scene, new TruePsf(1.4, 0.52, 1.515, 1.335, 10));
    }
    System.out.println();
  }

  private static void row(String name, Volume scene, TruePsf lens) {
    Exposure exposure = ThickSamples.exposed(scene, FRAME, lens, 1000);
    Optional<Optics> fitted =
        OpticsFit.of(Sample.of(exposure.data()), DeblurSettings.of(psf(LABEL)), false);
    double labelled = error(exposure, LABEL);
    Optics right = LABEL.withAperture(lens.na()).withSample(lens.sample(), lens.depth());
    System.out.printf(
        Locale.ROOT,
        "| %s | %.3f | %.3f | %.3f | %s | %.3f |%n",
        name,
        exposure.scaledError(exposure.data()),
        labelled,
        fitted.map(optics -> error(exposure, optics)).orElse(labelled),
        fitted
            .map(
                o ->
                    String.format(
                        Locale.ROOT, "NA %.2f, %.2f rad", o.aperture(), o.sphericalAberration()))
            .orElse("Left alone"),
        right.equals(LABEL) ? labelled : error(exposure, right));
  }

  private static Psf psf(Optics optics) {
    var voxel = new VoxelSize(ThickSamples.PIXEL, ThickSamples.PIXEL, ThickSamples.STEP);
    return OpticalPsf.forImage(optics, voxel, FRAME);
  }

  private static double error(Exposure exposure, Optics optics) {
    return exposure.scaledError(new AutoRestoration(psf(optics)).restore(exposure.data()).volume());
  }
}
