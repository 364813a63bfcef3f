package org.adaptiverestoration.noise;

import java.util.ArrayList;
import java.util.List;
import org.adaptiverestoration.image.Box;
import org.adaptiverestoration.image.Progress;
import org.adaptiverestoration.image.Sample;
import org.adaptiverestoration.image.Shape;
import org.adaptiverestoration.image.Statistics;
import org.adaptiverestoration.image.Volume;
import org.apache.commons.math3.util.ArithmeticUtils;

/** Cuts a sample down to planes of a bounded total size, so that estimates cost a fixed time. */
final class Excerpts {
  private final int pixelBudget;
  private final int tileSide;

  Excerpts(int pixelBudget, int tileSide) {
    this.pixelBudget = pixelBudget;
    this.tileSide = tileSide;
  }

  /** Planes or tiles of one shape, spread evenly over the sample. */
  List<Volume> of(Sample sample) {
    Shape shape = sample.shape();
    Sample upright = shape.depth() > 1 && isThin(shape) ? sample.map(Excerpts::laidFlat) : sample;
    return tiles(upright.pieces(), upright.shape());
  }

  private static boolean isThin(Shape shape) {
    return shape.width() == 1 || shape.height() == 1;
  }

  /** A section along z holds its voxels in the order of a plane. */
  private static Volume laidFlat(Volume section) {
    return new Volume(
        new Shape(section.width() * section.height(), section.depth()), section.values());
  }

  private List<Volume> tiles(List<Volume> pieces, Shape shape) {
    boolean whole = shape.count() * pieces.size() <= pixelBudget;
    int height = whole ? shape.height() : side(shape.height(), shape.width());
    int width = whole ? shape.width() : side(shape.width(), shape.height());
    int across = shape.width() / width;
    int perPlane = across * (shape.height() / height);
    long count = (long) perPlane * shape.depth() * pieces.size();
    List<Volume> tiles = new ArrayList<>();
    long step = scatteringStep(count);
    // Blank tiles are passed over, so that a small specimen in a large mask is still found.
    for (long i = 0; i < count && (long) tiles.size() * width * height < pixelBudget; i++) {
      Progress.checkCancelled();
      long index = i * step % count;
      int inPlane = (int) (index % perPlane);
      int plane = (int) (index / perPlane);
      int x = spread(inPlane % across, across, shape.width() - width);
      int y = spread(inPlane / across, perPlane / across, shape.height() - height);
      Box box = new Box(x, y, plane % shape.depth(), new Shape(width, height));
      Volume tile = pieces.get(plane / shape.depth()).crop(box);
      if (Statistics.of(tile).range() > 0) {
        tiles.add(tile);
      }
    }
    if (tiles.isEmpty()) {
      tiles.add(pieces.get(0).crop(Box.of(new Shape(width, height))));
    }
    return tiles;
  }

  private int side(int size, int otherSize) {
    int wanted = tileSide * tileSide / Math.min(tileSide, otherSize);
    return size / Math.max(1, size / wanted);
  }

  private static int spread(int index, int count, int room) {
    return count == 1 ? room / 2 : (int) ((long) index * room / (count - 1));
  }

  /** A step that visits each of {@code count} places once, with any first few well spread. */
  static long scatteringStep(long count) {
    long step = Math.max(1, Math.round(count * 0.381966));
    while (ArithmeticUtils.gcd(step, count) != 1) {
      step++;
    }
    return step;
  }

  /** The smallest difference between unequal neighbours: one count, in an image of counts. */
  static double smallestStep(List<Volume> planes) {
    float smallest = Float.MAX_VALUE;
    for (Volume plane : planes) {
      float[] values = plane.values();
      for (int i = 1; i < values.length; i++) {
        float step = Math.abs(values[i] - values[i - 1]);
        smallest = step < smallest && step > 0 ? step : smallest;
      }
    }
    return smallest;
  }

  /** The figures of all finite pixels of {@code planes} together. */
  static Statistics statistics(List<Volume> planes) {
    int size = planes.get(0).values().length;
    float[] all = new float[size * planes.size()];
    for (int i = 0; i < planes.size(); i++) {
      System.arraycopy(planes.get(i).values(), 0, all, i * size, size);
    }
    return Statistics.of(all);
  }
}
