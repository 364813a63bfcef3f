package org.adaptiverestoration.deblur;

import java.util.function.IntToDoubleFunction;
import org.adaptiverestoration.deblur.solve.GridModel;
import org.adaptiverestoration.deblur.solve.ImageModel;
import org.adaptiverestoration.deblur.solve.PaddedFrame;
import org.adaptiverestoration.fft.Fft;
import org.adaptiverestoration.fft.Spectrum;
import org.adaptiverestoration.image.Box;
import org.adaptiverestoration.image.Findings;
import org.adaptiverestoration.image.LocalStatistics;
import org.adaptiverestoration.image.Parallel;
import org.adaptiverestoration.image.RestorationException;
import org.adaptiverestoration.image.Statistics;
import org.adaptiverestoration.image.Volume;
import org.adaptiverestoration.spectrum.ExponentialSpectrum;
import org.adaptiverestoration.spectrum.Frequencies;
import org.adaptiverestoration.spectrum.Periodogram;

/** The operator R of Voloshynovskiy eq. 10: {@link Constraints} with what they need fitted. */
final class Projection {
  /** The share of the scene's range above which a detail is an edge: T_e of eq. 12. */
  private static final double EDGE = 0.06;

  /** T_z of eq. 31. */
  private static final double SUPPRESSED = 0.1;

  private static final double MOST_RAISE = 8;

  private final Constraints constraints;
  private final double noise;
  private final ExponentialSpectrum spectrum;

  Projection(Constraints constraints, ImageModel model) {
    this.constraints = constraints;
    this.noise = model.noise();
    Periodogram data = model.periodogram();
    IntToDoubleFunction expected =
        bin ->
            noise * noise * model.transferPower(bin) * model.scene().power(data.frequencies(), bin);
    this.spectrum =
        constraints.hasSpectrum()
            ? ExponentialSpectrum.fit(data, model::transferPower, expected, noise * noise)
            : null;
  }

  boolean isIdentity() {
    return constraints.areNone();
  }

  Findings findings() {
    return spectrum == null ? Findings.NONE : Findings.NONE.withCurve(spectrum.curve());
  }

  /** Projects a scene on the grid of {@code padded}, in place. */
  void apply(float[] scene, PaddedFrame padded) {
    Volume volume = padded.volume(scene);
    if (spectrum != null) {
      raiseSuppressed(scene, padded.grid());
    }
    if (constraints.needWholeFrame()) {
      Box frame = padded.frame();
      Volume part = volume.crop(frame);
      constraints
          .phase()
          .ifPresent(reference -> borrow(part, sized(reference, part, "phase_image"), true));
      constraints
          .module()
          .ifPresent(reference -> borrow(part, sized(reference, part, "module_image"), false));
      constraints.extent().ifPresent(mask -> clearOutside(mask, part, padded.toGridUnits(0)));
      volume.paste(part, frame.start(0), frame.start(1), frame.start(2));
    }
    if (Double.isFinite(constraints.localRange())) {
      limitLocally(volume, constraints.localRange() / noise);
    }
    if (Double.isFinite(constraints.lowest()) || Double.isFinite(constraints.highest())) {
      clip(
          scene,
          padded.toGridUnits(constraints.lowest()),
          padded.toGridUnits(constraints.highest()));
    }
  }

  /** The frame's part of a projected scene in image units, where rounding breaks no constraint. */
  Volume result(float[] scene, PaddedFrame padded) {
    Volume result = padded.result(scene);
    constraints.extent().ifPresent(mask -> clearOutside(mask, result, 0));
    if (!isIdentity()) {
      clip(result.values(), constraints.lowest(), constraints.highest());
    }
    return result;
  }

  static void clip(float[] values, double low, double high) {
    float lowest = (float) low;
    float highest = (float) high;
    Parallel.forRange(
        values.length,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            values[i] = Math.max(lowest, Math.min(highest, values[i]));
          }
        });
  }

  /** Eq. 31, with the phase kept. */
  private void raiseSuppressed(float[] scene, GridModel grid) {
    Spectrum values = grid.fft().newSpectrum();
    grid.fft().forward(scene, values);
    float[] power = values.power();
    // The mean magnitude of a random coefficient with the model's power.
    double scale = Math.sqrt(Math.PI * scene.length / 4) / noise;
    Frequencies frequencies = grid.frequencies();
    float[] gain =
        frequencies.map(
            bin -> {
              double wanted = scale * spectrum.amplitude(frequencies.radius(bin));
              // The phase of a far weaker coefficient is a rounding error, not worth amplifying.
              double present = Math.max(Math.sqrt(power[bin]), wanted / MOST_RAISE);
              return grid.transferPower(bin) > SUPPRESSED || present == 0
                  ? 1
                  : 0.5 + 0.5 * wanted / present;
            });
    for (int bin = 0; bin < gain.length; bin++) {
      values.re()[bin] *= gain[bin];
      values.im()[bin] *= gain[bin];
    }
    grid.fft().inverse(values, scene);
  }

  private static Volume sized(Volume reference, Volume scene, String key) {
    if (!reference.shape().equals(scene.shape())) {
      throw new RestorationException(
          key
              + " is "
              + reference.shape()
              + ", but what is restored at a time is "
              + scene.shape()
              + "; they must match.");
    }
    return reference;
  }

  /** Gives {@code scene} the phases or the magnitudes of {@code reference}; it keeps its mean. */
  private void borrow(Volume scene, Volume reference, boolean phases) {
    Fft fft = Fft.of(scene.shape());
    Spectrum own = fft.newSpectrum();
    Spectrum other = fft.newSpectrum();
    double mean = Statistics.of(reference).mean();
    fft.forward(scene.values(), own);
    fft.forward(reference.map(value -> (value - mean) / noise).values(), other);
    Spectrum direction = phases ? other : own;
    float[] wanted = (phases ? own : other).power();
    float[] present = direction.power();
    for (int bin = 1; bin < wanted.length; bin++) {
      if (present[bin] > 0) {
        double factor = Math.sqrt((double) wanted[bin] / present[bin]);
        own.re()[bin] = (float) (factor * direction.re()[bin]);
        own.im()[bin] = (float) (factor * direction.im()[bin]);
      }
    }
    fft.inverse(own, scene.values());
  }

  private static void clearOutside(Volume mask, Volume scene, double black) {
    Volume matching = sized(mask, mask.depth() == 1 ? scene.plane(0) : scene, "The extent");
    float[] inside = matching.values();
    for (int i = 0; i < scene.values().length; i++) {
      if (inside[i % inside.length] == 0) {
        scene.values()[i] = (float) black;
      }
    }
  }

  /** Eq. 30, with the bounds around the local mean: around the value itself they never act. */
  private static void limitLocally(Volume scene, double distance) {
    float[] values = scene.values();
    float[] mean = LocalStatistics.mean(scene, 1).values();
    double edge = Math.max(distance, EDGE * Statistics.of(scene).range());
    for (int i = 0; i < values.length; i++) {
      double detail = values[i] - mean[i];
      if (Math.abs(detail) < edge && Math.abs(detail) > distance) {
        values[i] = (float) (mean[i] + Math.copySign(distance, detail));
      }
    }
  }
}
