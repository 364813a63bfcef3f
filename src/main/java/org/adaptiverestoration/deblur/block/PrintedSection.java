package org.adaptiverestoration.deblur.block;

import java.util.function.IntToDoubleFunction;
import org.adaptiverestoration.deblur.solve.GridModel;
import org.adaptiverestoration.deblur.solve.ImageModel;
import org.adaptiverestoration.fft.Spectrum;
import org.adaptiverestoration.image.Box;
import org.adaptiverestoration.image.Shape;
import org.adaptiverestoration.image.Statistics;
import org.adaptiverestoration.image.Volume;
import org.adaptiverestoration.spectrum.BlockWindow;

/**
 * Filters a part of an image the way Rabie's chapters 5 and 6 do: centred in a larger square,
 * padded with its mean, and windowed. The window is divided out afterwards, which the thesis does
 * not mention. Each thread needs its own.
 */
public final class PrintedSection {
  /** Changes the spectrum of a section. */
  public interface Rule {
    /** {@code power} is the section's periodogram (eq. 5.13) over the noise variance. */
    void apply(Spectrum spectrum, GridModel grid, IntToDoubleFunction power);
  }

  /** Dividing by a window that is nearly 0 would give nothing but rounding errors. */
  private static final double LEAST_WEIGHT = 1e-3;

  private final ImageModel model;
  private final GridModel grid;
  private final Volume window;
  private final double energy;
  private final Spectrum spectrum;

  public PrintedSection(ImageModel model, Shape square, BlockWindow.Profile profile) {
    this.model = model;
    this.grid = model.on(square);
    double[] across = profile.weights(square.width());
    double[] down = profile.weights(square.height());
    this.window = Volume.generate(square, (x, y, z) -> Math.max(LEAST_WEIGHT, across[x] * down[y]));
    this.energy = square.count() * Statistics.of(window.map(weight -> weight * weight)).mean();
    this.spectrum = grid.fft().newSpectrum();
  }

  /** Filters {@code part}, whose NaN pixels do not belong to it. */
  public Volume filter(Volume part, Rule rule) {
    double mean = Statistics.of(part).mean();
    double noise = model.noise();
    Box middle = Box.centred(part.shape(), grid.shape());
    Volume weights = window.crop(middle);
    Volume square = new Volume(grid.shape());
    square.paste(
        part.combine(
            weights, (value, weight) -> Double.isNaN(value) ? 0 : weight * (value - mean) / noise),
        middle.start(0),
        middle.start(1),
        0);
    grid.fft().forward(square.values(), spectrum);
    float[] power = spectrum.power();
    rule.apply(spectrum, grid, bin -> power[bin] / energy);
    grid.fft().inverse(spectrum, square.values());
    double level = mean - model.settings().background().orElse(0);
    return square.crop(middle).combine(weights, (value, weight) -> level + noise * value / weight);
  }
}
