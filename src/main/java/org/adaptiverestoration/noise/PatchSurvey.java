package org.adaptiverestoration.noise;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.adaptiverestoration.image.Progress;
import org.adaptiverestoration.image.Shape;
import org.adaptiverestoration.image.Statistics;
import org.adaptiverestoration.image.Volume;

/** Measures patches all over some planes, leaving out those that say nothing about the noise. */
final class PatchSurvey {
  private static final int SIDE = 7;
  private static final int LINE = 16;
  private static final int MOST_PATCHES = 10_000;

  /** A patch with holes needs a basis of its own, which is slow. */
  private static final int MOST_WITH_HOLES = 1200;

  private static final int ENOUGH = 400;

  private final List<Volume> planes;
  private final Statistics statistics;
  private final int width;
  private final int height;
  private final double[][] polynomials;
  private final PatchBasis wholeBasis;
  private final int[] pixels;
  private final double[] values;

  private PatchSurvey(List<Volume> planes, Statistics statistics) {
    this.planes = planes;
    this.statistics = statistics;
    Shape shape = planes.get(0).shape();
    width = Math.min(shape.width(), shape.height() < 3 ? LINE : SIDE);
    height = Math.min(shape.height(), shape.width() < 3 ? LINE : SIDE);
    polynomials = PatchBasis.polynomials(width, height);
    pixels = IntStream.range(0, width * height).toArray();
    values = new double[pixels.length];
    wholeBasis = PatchBasis.on(polynomials, pixels, pixels.length);
  }

  /** Patches that are neither constant nor saturated and, unless those are few, have no holes. */
  static List<Patch> of(List<Volume> planes, Statistics statistics) {
    if (statistics.range() == 0 || planes.get(0).values().length < 3) {
      return Collections.emptyList();
    }
    PatchSurvey survey = new PatchSurvey(planes, statistics);
    List<Patch> patches = survey.collect(false, MOST_PATCHES);
    if (patches.size() < ENOUGH) {
      patches = survey.collect(true, MOST_WITH_HOLES);
    }
    return patches;
  }

  /** The patches that are not clipped at black, unless those are few. */
  static List<Patch> unclipped(List<Patch> patches) {
    List<Patch> clear = new ArrayList<>(patches);
    clear.removeIf(patch -> patch.black > 0.05);
    return clear.size() >= Math.min(ENOUGH / 4, patches.size() / 2 + 1) ? clear : patches;
  }

  private List<Patch> collect(boolean withHoles, int most) {
    Shape shape = planes.get(0).shape();
    // Neighbours overlap by half, because the fine band hardly sees the rim of a patch.
    int stepX = (width + 1) / 2;
    int stepY = (height + 1) / 2;
    int across = (shape.width() - width) / stepX + 1;
    int perPlane = across * ((shape.height() - height) / stepY + 1);
    long count = (long) perPlane * planes.size();
    long step = Excerpts.scatteringStep(count);
    List<Patch> patches = new ArrayList<>();
    for (long i = 0; i < count && patches.size() < most; i++) {
      int place = (int) (i * step % count);
      int corner =
          shape.index(place % perPlane % across * stepX, place % perPlane / across * stepY, 0);
      int measured = read(planes.get(place / perPlane), corner);
      if (measured == pixels.length || withHoles && measured >= Math.max(3, pixels.length / 4)) {
        measure(measured, patches);
      }
    }
    Progress.checkCancelled();
    return patches;
  }

  private int read(Volume plane, int corner) {
    int count = 0;
    for (int y = 0; y < height; y++) {
      for (int x = 0; x < width; x++) {
        float value = plane.values()[corner + y * plane.width() + x];
        if (Float.isFinite(value)) {
          pixels[count] = y * width + x;
          values[count++] = value;
        }
      }
    }
    return count;
  }

  private void measure(int count, List<Patch> into) {
    int black = 0;
    int saturated = 0;
    int repeated = 0;
    for (int i = 0; i < count; i++) {
      black += values[i] == statistics.min() ? 1 : 0;
      saturated += values[i] == statistics.max() ? 1 : 0;
      repeated += i > 0 && values[i] == values[i - 1] ? 1 : 0;
    }
    // Among the sparsest photons the highest value is one count, not saturation.
    if (repeated < count - 1 && (saturated <= 1 + count / 25 || black > 0)) {
      PatchBasis basis =
          count == pixels.length ? wholeBasis : PatchBasis.on(polynomials, pixels, count);
      into.add(basis.measure(values, black / (double) count, repeated / (double) count));
    }
  }
}
