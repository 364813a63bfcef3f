package org.adaptiverestoration.correct;

import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.adaptiverestoration.image.Box;
import org.adaptiverestoration.image.Findings;
import org.adaptiverestoration.image.Numbers;
import org.adaptiverestoration.image.Piece;
import org.adaptiverestoration.image.Recording;
import org.adaptiverestoration.image.Volume;

/**
 * Finds the detector's limit from the pile of pixels at the highest value, so it may be any number:
 * 8, 12, 14 or 16 bits, with an offset, or scaled. Salt noise and hot pixels pile up there too, but
 * the light around them does not lead up to it. The flat tops of a drawing have no noise around.
 */
final class Saturation {
  /** The highest value is compared with this many next lower ones. */
  private static final int RIVALS = 3;

  /** A pile holds this many times the pixels of a rival, of which there are fewer further up. */
  private static final double PILE = 3;

  /** How far from the mean to the limit its neighbours are; those of salt are at the mean. */
  private static final double LEAST_APPROACH = 0.2;

  /** The share of pixels that are dips along a row: a third in white noise, 0 in a drawing. */
  private static final double LEAST_DIPS = 0.03;

  /** The highest few values, with the number of pixels at each. */
  private final NavigableMap<Float, Long> highest = new TreeMap<>();

  private float leastKept = Float.NEGATIVE_INFINITY;
  private float limit = Float.NEGATIVE_INFINITY;
  private long pixels;
  private double light;
  private long slopes;
  private long dips;
  private long rimPixels;
  private double rimLight;

  private Saturation(Recording data) {
    for (int frame = 0; frame < data.frames(); frame++) {
      for (int z = 0; z < data.shape().depth(); z++) {
        for (Box strip : Survey.strips(data.shape(), z)) {
          add(data.read(frame, strip));
        }
      }
    }
  }

  /**
   * {@code data} with its ceiling, if it has one. It reports {@code saturation_level} and {@code
   * saturated_fraction}.
   */
  static Corrected marked(Corrected data) {
    Saturation found = new Saturation(data);
    if (!found.isLimit()) {
      return data;
    }
    double limit = found.limit;
    double share = (double) found.highest.get(found.limit) / found.pixels;
    return data.withCeiling((frame, z) -> limit)
        .reporting(
            Findings.NONE
                .with("saturation_level", limit)
                .with("saturated_fraction", share)
                .withWarning(
                    Survey.percent(share)
                        + " of the pixels are saturated, at "
                        + Numbers.rounded(limit)
                        + ". They were taken to be at least that bright; do not measure"
                        + " intensities there."));
  }

  /**
   * {@code data} with its saturated areas missing. Lone saturated pixels stay, since they may be
   * spikes that have to be learnt.
   */
  static Corrected withoutPlateaus(Corrected data) {
    return data.readBy(
        (frame, box) -> {
          Piece piece = Piece.read(data, frame, box);
          return Volume.generate(
              box.shape(),
              (x, y, z) -> isOnPlateau(piece, x, y, z) ? Double.NaN : piece.data().get(x, y, z));
        });
  }

  private static boolean isOnPlateau(Piece piece, int x, int y, int z) {
    Volume pixels = piece.data();
    double ceiling = piece.ceiling(z);
    return pixels.get(x, y, z) >= ceiling
        && (x > 0 && pixels.get(x - 1, y, z) >= ceiling
            || x + 1 < pixels.width() && pixels.get(x + 1, y, z) >= ceiling)
        && (y > 0 && pixels.get(x, y - 1, z) >= ceiling
            || y + 1 < pixels.height() && pixels.get(x, y + 1, z) >= ceiling);
  }

  private void add(Volume strip) {
    float[] values = strip.values();
    for (int i = 0; i < values.length; i++) {
      float value = values[i];
      if (!Float.isFinite(value)) {
        continue;
      }
      pixels++;
      light += value;
      if (value >= leastKept) {
        rank(value);
      }
      int x = i % strip.width();
      if (x > 0 && x < strip.width() - 1) {
        addRow(values[i - 1], value, values[i + 1]);
      }
    }
  }

  private void rank(float value) {
    highest.merge(value, 1L, Long::sum);
    if (highest.size() > RIVALS + 1) {
      highest.pollFirstEntry();
      leastKept = highest.firstKey();
    }
    if (value > limit) {
      limit = value;
      rimPixels = 0;
      rimLight = 0;
    }
  }

  private void addRow(float before, float value, float after) {
    if (value == limit) {
      addRim(before);
      addRim(after);
    } else if (value != before || value != after) {
      slopes++;
      dips += value < before && value < after ? 1 : 0;
    }
  }

  private void addRim(float neighbour) {
    if (neighbour < limit && Float.isFinite(neighbour)) {
      rimPixels++;
      rimLight += neighbour;
    }
  }

  private boolean isLimit() {
    if (highest.size() <= RIVALS || rimPixels == 0 || dips < LEAST_DIPS * slopes) {
      return false;
    }
    long pile = highest.get(limit);
    double rivals = 0;
    for (Map.Entry<Float, Long> rival : highest.headMap(limit).entrySet()) {
      rivals += rival.getValue();
    }
    double mean = (light - (double) pile * limit) / (pixels - pile);
    return pile > PILE * rivals / RIVALS
        && rimLight / rimPixels - mean > LEAST_APPROACH * (limit - mean);
  }
}
