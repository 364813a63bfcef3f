package org.adaptiverestoration.deblur;

import java.util.Optional;
import java.util.function.Consumer;
import org.adaptiverestoration.image.MissingData;
import org.adaptiverestoration.image.SettingException;
import org.adaptiverestoration.image.Volume;

/**
 * What is known of the sharp scene beforehand: the projections of Voloshynovskiy eqs. 10, 30 and
 * 31. Immutable: each "with" gives a changed copy. Values are in the result's units.
 */
public final class Constraints {
  public static final Constraints NONE = new Constraints();

  private double lowest = Double.NEGATIVE_INFINITY;
  private double highest = Double.POSITIVE_INFINITY;
  private Volume extent;
  private Volume module;
  private Volume phase;
  private double localRange = Double.POSITIVE_INFINITY;
  private boolean spectrum;

  private Constraints() {}

  private Constraints changed(Consumer<Constraints> change) {
    Constraints copy = new Constraints();
    copy.lowest = lowest;
    copy.highest = highest;
    copy.extent = extent;
    copy.module = module;
    copy.phase = phase;
    copy.localRange = localRange;
    copy.spectrum = spectrum;
    change.accept(copy);
    return copy;
  }

  /** The scene lies between two values, either of which may be infinite. */
  public Constraints withRange(double low, double high) {
    SettingException.require(low <= high, "range_min must not be above range_max.");
    return changed(
        copy -> {
          copy.lowest = low;
          copy.highest = high;
        });
  }

  /** The scene is 0 wherever {@code mask} is. A mask of one plane holds for every slice. */
  public Constraints withExtent(Volume mask) {
    return changed(copy -> copy.extent = mask);
  }

  /** The scene's spectrum has the magnitudes of that of {@code reference}. */
  public Constraints withModule(Volume reference) {
    return changed(copy -> copy.module = MissingData.filled(reference));
  }

  /** The scene's spectrum has the phases of that of {@code reference}. */
  public Constraints withPhase(Volume reference) {
    return changed(copy -> copy.phase = MissingData.filled(reference));
  }

  /** Away from edges, the scene is within {@code distance} of its local mean (eq. 30). */
  public Constraints withLocalRange(double distance) {
    SettingException.require(distance >= 0, "local_range must not be negative.");
    return changed(copy -> copy.localRange = distance);
  }

  /** What the blur suppressed follows the model of three exponentials (eqs. 31 and 32). */
  public Constraints withSpectrum() {
    return changed(copy -> copy.spectrum = true);
  }

  double lowest() {
    return lowest;
  }

  double highest() {
    return highest;
  }

  Optional<Volume> extent() {
    return Optional.ofNullable(extent);
  }

  Optional<Volume> module() {
    return Optional.ofNullable(module);
  }

  Optional<Volume> phase() {
    return Optional.ofNullable(phase);
  }

  double localRange() {
    return localRange;
  }

  boolean hasSpectrum() {
    return spectrum;
  }

  boolean needWholeFrame() {
    return extent != null || module != null || phase != null;
  }

  boolean areNone() {
    boolean ranged =
        Double.isFinite(lowest) || Double.isFinite(highest) || Double.isFinite(localRange);
    return !ranged && !spectrum && !needWholeFrame();
  }
}
