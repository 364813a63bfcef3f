package org.adaptiverestoration.deblur.solve;

import java.util.function.Function;
import org.adaptiverestoration.fft.Fft;
import org.adaptiverestoration.image.Box;
import org.adaptiverestoration.image.Bridges;
import org.adaptiverestoration.image.MissingData;
import org.adaptiverestoration.image.Restoration;
import org.adaptiverestoration.image.Volume;
import org.adaptiverestoration.noise.LostLight;
import org.adaptiverestoration.psf.Margins;
import org.adaptiverestoration.psf.Psf;

/** Keeps the light of a deblurring that weighs few photons by their variance. */
public final class FewPhotons {
  /** With more photons a pixel than this, under 1% of them are lost. */
  private static final double FEW = 10;

  private static final double LEAST_PHOTONS = 0.001;

  private FewPhotons() {}

  /** {@code work}, with the {@link LostLight} returned to its results if the photons are few. */
  public static Function<Volume, Restoration> keepingLight(
      ImageModel model, Function<Volume, Restoration> work) {
    if (model.estimate().meanPhotons() > FEW) {
      return work;
    }
    return data -> {
      Restoration dim = work.apply(data);
      return dim.withVolume(
          withLightOf(model.spikes().masked(data), MissingData.filled(dim.volume()), model));
    };
  }

  private static Volume withLightOf(Volume data, Volume scene, ImageModel model) {
    Psf psf = model.settings().psf();
    double background = model.settings().background().orElse(0);
    Fft fft = Fft.of(Fft.fastShape(Margins.withGap(scene.shape(), psf)));
    Volume blurred = new Volume(fft.shape());
    fft.convolve(Bridges.level(scene, fft.shape()).values(), psf.transfer(fft), blurred.values());
    // Without this, what a black area lost would all go to its one faint pixel.
    double least = LEAST_PHOTONS * model.photons().gain();
    double dark = model.photons().offset() - background;
    return LostLight.returnedInFull(
        scene,
        data.combine(
            blurred.crop(Box.of(scene.shape())),
            (datum, fit) -> Double.isFinite(datum) ? datum - background - fit : 0),
        scene.combine(
            data,
            (value, datum) -> Double.isFinite(datum) ? Math.max(0, value - dark) + least : 0));
  }
}
