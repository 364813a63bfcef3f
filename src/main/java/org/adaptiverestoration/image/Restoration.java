package org.adaptiverestoration.image;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.real.FloatType;

/** A method's result, with what it estimated and the maps that it made on the way. */
public final class Restoration {
  /**
   * The map in which a method may hand over the data that its scene predicts: blurred again, with
   * the background, and with the light from outside the frame, which nobody else knows.
   */
  public static final String REBLURRED = "reblurred";

  private final Volume volume;
  private final Findings findings;
  private final Map<String, Volume> maps;

  private Restoration(Volume volume, Findings findings, Map<String, Volume> maps) {
    this.volume = volume;
    this.findings = findings;
    this.maps = Collections.unmodifiableMap(maps);
  }

  public static Restoration of(Volume volume) {
    return new Restoration(volume, Findings.NONE, Collections.emptyMap());
  }

  /** Adds a map of the result's shape; {@code name}, such as "region-size", ends up in titles. */
  public Restoration withMap(String name, Volume map) {
    Map<String, Volume> all = new LinkedHashMap<>(maps);
    all.put(name, map);
    return new Restoration(volume, findings, all);
  }

  /** Replaces the findings. */
  public Restoration withFindings(Findings replacement) {
    return new Restoration(volume, replacement, maps);
  }

  /** Replaces the pixels. */
  public Restoration withVolume(Volume replacement) {
    return new Restoration(replacement, findings, maps);
  }

  /** The result, in the input's units. */
  public Img<FloatType> image() {
    return volume.toImg();
  }

  /** The same pixels as {@link #image()}. */
  public Volume volume() {
    return volume;
  }

  public Findings findings() {
    return findings;
  }

  public Map<String, Volume> maps() {
    return maps;
  }
}
