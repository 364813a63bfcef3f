package org.adaptiverestoration.psf;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.adaptiverestoration.image.Box;
import org.adaptiverestoration.image.MissingData;
import org.adaptiverestoration.image.Parallel;
import org.adaptiverestoration.image.Progress;
import org.adaptiverestoration.image.RestorationException;
import org.adaptiverestoration.image.Statistics;
import org.adaptiverestoration.image.Volume;

/**
 * A PSF measured on a field of beads: the single, unclipped beads that stand alone are aligned to a
 * fraction of a voxel and added, and the background is removed.
 */
public final class BeadAverage {
  /**
   * The possible radii of the PSF's core, in widths of a bead. The first that keeps most beads is
   * taken.
   */
  private static final double[] REACHES = {6, 5, 4, 3, 2.5};

  private static final double KEPT_SHARE = 0.8;
  private static final double AXIAL_REACH = 3;
  private static final double WIDTH_TOLERANCE = 0.12;
  private static final double CLUMP_BRIGHTNESS = 1.8;
  private static final double DIM_BRIGHTNESS = 0.25;

  private final Volume raw;
  private final Volume image;
  private final List<Bead> beads;
  private final double[] width;
  private int[] radii;
  private Psf psf;

  private BeadAverage(Volume raw) {
    this.raw = raw;
    this.image = MissingData.filled(raw);
    BeadFinder finder = Progress.part(0, 0.5, () -> new BeadFinder(image));
    this.beads = finder.spots();
    this.width = finder.usualWidth();
  }

  /**
   * Measures the PSF of a plane or a volume.
   *
   * @param radius the PSF's lateral radius in pixels; if empty, it keeps all the light that shows
   * @param saturation the value at which the detector clips; read from the pixels if empty
   * @throws RestorationException if no bead can be used
   */
  public static BeadAverage of(Volume field, OptionalInt radius, OptionalDouble saturation) {
    BeadAverage average = new BeadAverage(field);
    if (average.beads.isEmpty()) {
      throw new RestorationException(
          "No beads were found; they must be bright spots on a darker background.");
    }
    average.rejectSaturated(saturation);
    Parallel.forEach(
        average.beads.size(), i -> average.beads.get(i).fit(average.image, average.width));
    Progress.report(0.8);
    average.select(radius);
    BeadWidths.refine(average.image, average.used(), average.width);
    average.psf = average.sum(radius.isPresent());
    return average;
  }

  public Psf psf() {
    return psf;
  }

  /** Every spot found, used or not, brightest first. */
  public List<Bead> beads() {
    return Collections.unmodifiableList(beads);
  }

  public int count(Bead.Verdict verdict) {
    return (int) beads.stream().filter(bead -> bead.verdict == verdict).count();
  }

  /** The full width at half maximum that the used beads share, in voxels. */
  public double fwhm(int axis) {
    return width[axis];
  }

  /** A clipped peak is the image's highest value, and flat or the last value of some bit depth. */
  private void rejectSaturated(OptionalDouble given) {
    double level = given.orElse(Statistics.of(image).max());
    boolean fullScale =
        level >= 255 && level == (long) level && Long.bitCount((long) level + 1) == 1;
    for (Bead bead : beads) {
      Box core = bead.surroundings(radiiFor(1, 1)).intersection(Box.of(image.shape()));
      int clipped = 0;
      for (float value : image.crop(core).values()) {
        clipped += value >= level ? 1 : 0;
      }
      if (clipped >= (given.isPresent() || fullScale ? 1 : 3)) {
        bead.reject(Bead.Verdict.SATURATED);
      }
    }
  }

  private int[] radiiFor(double lateral, double axial) {
    return new int[] {
      (int) Math.ceil(lateral * width[0]),
      (int) Math.ceil(lateral * width[1]),
      image.depth() == 1 ? 0 : (int) Math.ceil(axial * width[2])
    };
  }

  private void select(OptionalInt radius) {
    List<Bead> fitted = used();
    Arrays.setAll(width, axis -> median(fitted, bead -> bead.fwhm[axis]));
    chooseRadii(radius);
    for (Bead bead : beads) {
      if (!isInside(bead, radii)) {
        bead.reject(Bead.Verdict.BORDER);
      } else if (isCrowded(bead, radii)) {
        bead.reject(Bead.Verdict.CROWDED);
      }
    }
    List<Bead> alone = used();
    // With few beads alone, the crowded ones still show what a single bead looks like.
    rejectOutliers(alone, alone.size() < 5 ? fitted : alone);
  }

  private void chooseRadii(OptionalInt given) {
    double smallest = REACHES[REACHES.length - 1];
    radii = radiiFor(smallest, 1);
    if (given.isPresent()) {
      radii[0] = given.getAsInt();
      radii[1] = given.getAsInt();
    }
    double wanted = Math.max(1, KEPT_SHARE * usable(radii));
    int[] tried = radii.clone();
    for (tried[2] = radiiFor(1, AXIAL_REACH)[2]; tried[2] > radii[2]; tried[2]--) {
      if (usable(tried) >= wanted) {
        radii = tried;
        break;
      }
    }
    for (int i = 0; i < REACHES.length && !given.isPresent(); i++) {
      int[] wider = radiiFor(REACHES[i], 1);
      wider[2] = radii[2];
      if (usable(wider) >= wanted) {
        radii = wider;
        return;
      }
    }
  }

  private long usable(int[] reach) {
    Progress.checkCancelled();
    return used().stream().filter(b -> isInside(b, reach) && !isCrowded(b, reach)).count();
  }

  private boolean isInside(Bead bead, int[] reach) {
    Box box = bead.surroundings(reach);
    return IntStream.range(0, 3)
            .allMatch(axis -> box.start(axis) >= 0 && box.end(axis) <= image.shape().size(axis))
        && (raw == image || !MissingData.any(raw.crop(box)));
  }

  private boolean isCrowded(Bead bead, int[] reach) {
    for (Bead other : beads) {
      boolean near = other != bead && other.height > Bead.DISTURBING_SHARE * bead.height;
      for (int axis = 0; axis < 3 && near; axis++) {
        near = Math.abs(other.centre[axis] - bead.centre[axis]) < reach[axis] + width[axis];
      }
      if (near) {
        return true;
      }
    }
    return false;
  }

  private void rejectOutliers(List<Bead> judged, List<Bead> peers) {
    for (int axis = 0; axis < (image.depth() > 1 ? 3 : 2); axis++) {
      int along = axis;
      double usual = median(peers, bead -> bead.fwhm[along]);
      // Clumps are only ever wider, so the narrower half shows the scatter of single beads.
      double scatter = usual - quantile(peers, bead -> bead.fwhm[along], 1 / 6.0);
      double tolerance = Math.max(WIDTH_TOLERANCE * usual, Math.min(3 * scatter, 0.3 * usual));
      for (Bead bead : judged) {
        if (bead.fwhm[axis] > usual + tolerance) {
          bead.reject(Bead.Verdict.CLUMP);
        } else if (bead.fwhm[axis] < usual - 2.5 * tolerance) {
          bead.reject(Bead.Verdict.IRREGULAR);
        }
      }
    }
    double usual = median(peers, Bead::height);
    double spread = usual - quantile(peers, Bead::height, 1 / 6.0);
    for (Bead bead : judged) {
      if (bead.height > Math.max(CLUMP_BRIGHTNESS * usual, usual + 4 * spread)) {
        bead.reject(Bead.Verdict.CLUMP);
      } else if (bead.height < DIM_BRIGHTNESS * usual) {
        bead.reject(Bead.Verdict.IRREGULAR);
      }
    }
  }

  /** The beads not yet rejected, of which there must be one. */
  private List<Bead> used() {
    List<Bead> used =
        beads.stream().filter(b -> b.verdict == Bead.Verdict.USED).collect(Collectors.toList());
    if (used.isEmpty()) {
      throw new RestorationException(
          Arrays.stream(Bead.Verdict.values())
              .filter(verdict -> count(verdict) > 0)
              .map(verdict -> count(verdict) + " " + verdict.name().toLowerCase(Locale.ROOT))
              .collect(
                  Collectors.joining(
                      ", ",
                      "No bead can be used (",
                      "); they must be single, unsaturated, apart and well inside the image.")));
    }
    return used;
  }

  /** As long in z as half of the beads allow, and cut where the light ends. */
  private Psf sum(boolean cut) {
    Map<Bead, Integer> slices = new LinkedHashMap<>();
    used().forEach(bead -> slices.put(bead, slicesOwnedBy(bead)));
    int[] reach = {radii[0], radii[1], (int) median(used(), slices::get)};
    Volume weights = BeadSum.of(image, raw, slices, beads, reach, image.depth() > 1 && !cut);
    double[] centre = new double[3];
    Arrays.setAll(centre, axis -> weights.shape().size(axis) / 2);
    return PsfImages.around(weights, centre);
  }

  /** How many slices on either side of the bead are inside the image and free of others. */
  private int slicesOwnedBy(Bead bead) {
    int[] reach = radii.clone();
    do {
      reach[2]++;
    } while (isInside(bead, reach) && !isCrowded(bead, reach));
    return reach[2] - 1;
  }

  static double median(List<Bead> beads, ToDoubleFunction<Bead> figure) {
    return quantile(beads, figure, 0.5);
  }

  private static double quantile(List<Bead> beads, ToDoubleFunction<Bead> figure, double share) {
    return beads.stream()
        .mapToDouble(figure)
        .sorted()
        .toArray()[(int) (share * (beads.size() - 1))];
  }
}
