package org.adaptiverestoration.image;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** What a method estimated, the curves behind it, and what the user should be warned of. */
public final class Findings {
  public static final Findings NONE =
      new Findings(Collections.emptyList(), Collections.emptyList(), Collections.emptyList());

  private final List<Estimate> estimates;
  private final List<Curve> curves;
  private final List<String> warnings;

  private Findings(List<Estimate> estimates, List<Curve> curves, List<String> warnings) {
    this.estimates = Collections.unmodifiableList(estimates);
    this.curves = Collections.unmodifiableList(curves);
    this.warnings = Collections.unmodifiableList(warnings);
  }

  public Findings with(String key, double value) {
    return with(key, value, Origin.MEASURED);
  }

  public Findings with(String key, double value, Origin origin) {
    return with(new Estimate(key, value, null, origin));
  }

  public Findings with(String key, String word) {
    return with(key, word, Origin.MEASURED);
  }

  public Findings with(String key, String word, Origin origin) {
    return with(new Estimate(key, Double.NaN, word, origin));
  }

  public Findings with(Estimate estimate) {
    return and(new Findings(Collections.singletonList(estimate), NONE.curves, NONE.warnings));
  }

  public Findings withCurve(Curve curve) {
    return and(new Findings(NONE.estimates, Collections.singletonList(curve), NONE.warnings));
  }

  public Findings withWarning(String warning) {
    return and(new Findings(NONE.estimates, NONE.curves, Collections.singletonList(warning)));
  }

  /** With {@code start} put before each warning. */
  public Findings withWarningsAfter(String start) {
    List<String> longer = new ArrayList<>(warnings);
    longer.replaceAll(start::concat);
    return new Findings(estimates, curves, longer);
  }

  /** Both findings together; where a key or a curve's name is in both, {@code later} wins. */
  public Findings and(Findings later) {
    return new Findings(
        merged(estimates, later.estimates, Estimate::key),
        merged(curves, later.curves, Curve::name),
        merged(warnings, later.warnings, Function.identity()));
  }

  private static <T> List<T> merged(List<T> earlier, List<T> later, Function<T, String> name) {
    List<T> all = new ArrayList<>(earlier);
    for (T item : later) {
      int at = 0;
      while (at < all.size() && !name.apply(all.get(at)).equals(name.apply(item))) {
        at++;
      }
      if (at < all.size()) {
        all.set(at, item);
      } else {
        all.add(item);
      }
    }
    return all;
  }

  public List<Estimate> estimates() {
    return estimates;
  }

  public Optional<Estimate> find(String key) {
    return estimates.stream().filter(estimate -> estimate.key().equals(key)).findFirst();
  }

  /** The number under {@code key}, which must be there. */
  public double value(String key) {
    return find(key)
        .orElseThrow(() -> new IllegalArgumentException("No " + key + " among " + estimates))
        .value();
  }

  public List<Curve> curves() {
    return curves;
  }

  public List<String> warnings() {
    return warnings;
  }
}
