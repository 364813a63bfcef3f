package org.adaptiverestoration.fft;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.function.BiConsumer;
import org.adaptiverestoration.image.Parallel;
import org.adaptiverestoration.image.Progress;
import org.adaptiverestoration.image.Shape;

/**
 * A half spectrum in the making, held as short rows along the y frequency, so that the transforms
 * along x and z run in place on whole rows. The y axis is transformed first and then transposed.
 * The last axis (z, or x in a plane) is left to the caller, one {@link Pencil} at a time, who can
 * thus go forward, multiply and come back while the pencil is in the cache.
 */
final class Pencils {
  /** The lines along the last axis that are transformed together; its bins are row after row. */
  static final class Pencil {
    final float[][] re;
    final float[][] im;
    final int lanes;
    final int firstBin;

    private Pencil(float[][] re, float[][] im, int firstBin) {
      this.re = re;
      this.im = im;
      this.lanes = re[0].length;
      this.firstBin = firstBin;
    }
  }

  private final Shape shape;
  private final Strips columns;
  private final Strips bands;
  private final Engine alongX;
  private final Deque<RealColumns> idle = new ArrayDeque<>();
  private final List<Pencil> pencils = new ArrayList<>();

  /** Indexed by z, band of y frequencies, x, and y frequency within the band. */
  private final float[][][][] re;

  private final float[][][][] im;

  Pencils(Shape shape) {
    this.shape = shape;
    columns = new Strips(shape.width(), shape.depth() == 1);
    bands = bands(shape);
    alongX = Engine.of(shape.width());
    re = new float[shape.depth()][bands.count()][shape.width()][];
    im = new float[shape.depth()][bands.count()][shape.width()][];
    Parallel.forEach(shape.depth() * bands.count(), this::allocate);
    int bin = 0;
    for (int band = 0; band < bands.count(); band++) {
      if (shape.depth() == 1) {
        pencils.add(new Pencil(re[0][band], im[0][band], bin));
        bin += shape.width() * bands.width(band);
      } else {
        for (int x = 0; x < shape.width(); x++) {
          pencils.add(new Pencil(alongZ(re, band, x), alongZ(im, band, x), bin));
          bin += shape.depth() * bands.width(band);
        }
      }
    }
  }

  private static Strips bands(Shape shape) {
    return new Strips(shape.height() / 2 + 1, shape.depth() == 1);
  }

  /** Visits the bins of a spectrum of {@code shape} in the order in which the pencils hold them. */
  static void forEachBin(Shape shape, Fft.BinVisitor visitor) {
    Strips bands = bands(shape);
    int[] xs = signedFrequencies(shape.width());
    int[] zs = signedFrequencies(shape.depth());
    int bin = 0;
    for (int band = 0; band < bands.count(); band++) {
      int first = bands.start(band);
      int end = bands.start(band + 1);
      for (int kx : xs) {
        Progress.checkCancelled();
        for (int kz : zs) {
          for (int ky = first; ky < end; ky++) {
            visitor.visit(bin++, kx, ky, kz);
          }
        }
      }
    }
  }

  private static int[] signedFrequencies(int length) {
    Engine engine = Engine.of(length);
    int[] signed = new int[length];
    for (int row = 0; row < length; row++) {
      int k = engine.frequency(row);
      signed[row] = 2 * k > length ? k - length : k;
    }
    return signed;
  }

  private void allocate(int task) {
    int z = task / bands.count();
    int band = task % bands.count();
    for (int x = 0; x < shape.width(); x++) {
      re[z][band][x] = new float[bands.width(band)];
      im[z][band][x] = new float[bands.width(band)];
    }
  }

  private static float[][] alongZ(float[][][][] part, int band, int x) {
    float[][] rows = new float[part.length][];
    for (int z = 0; z < rows.length; z++) {
      rows[z] = part[z][band][x];
    }
    return rows;
  }

  /** Transforms {@code in} along every axis but the last. It is 0 outside the given planes. */
  void load(float[] in, int fromZ, int toZ) {
    Parallel.forEach(
        shape.depth(),
        z -> {
          if (z < fromZ || z >= toZ) {
            clear(z);
            return;
          }
          Parallel.forEach(columns.count(), strip -> loadStrip(in, z, strip));
          for (int band = 0; shape.depth() > 1 && band < bands.count(); band++) {
            alongX.forward(re[z][band], im[z][band], bands.width(band));
          }
        });
  }

  /** Undoes {@link #load} for the given planes, and divides by the number of voxels. */
  void store(float[] out, int fromZ, int toZ) {
    Parallel.forEach(
        toZ - fromZ,
        plane -> {
          int z = fromZ + plane;
          for (int band = 0; shape.depth() > 1 && band < bands.count(); band++) {
            alongX.inverse(re[z][band], im[z][band], bands.width(band));
          }
          Parallel.forEach(columns.count(), strip -> storeStrip(out, z, strip));
        });
  }

  /** Runs {@code work} on every pencil, giving it two spare rows of its thread's own. */
  void forEachPencil(BiConsumer<Pencil, float[][]> work) {
    Parallel.forEach(
        pencils.size(),
        () -> new float[2][bands.widest()],
        (spare, index) -> work.accept(pencils.get(index), spare));
  }

  private void clear(int z) {
    for (int band = 0; band < bands.count(); band++) {
      for (int x = 0; x < shape.width(); x++) {
        Arrays.fill(re[z][band][x], 0);
        Arrays.fill(im[z][band][x], 0);
      }
    }
  }

  private void loadStrip(float[] in, int z, int strip) {
    RealColumns own = borrow();
    int x = columns.start(strip);
    int lanes = columns.width(strip);
    own.forward(in, shape.index(x, 0, z), shape.width(), lanes);
    for (int band = 0; band < bands.count(); band++) {
      Transposes.toLarge(own.re(), bands.start(band), re[z][band], x, lanes);
      Transposes.toLarge(own.im(), bands.start(band), im[z][band], x, lanes);
    }
    giveBack(own);
  }

  private void storeStrip(float[] out, int z, int strip) {
    RealColumns own = borrow();
    int x = columns.start(strip);
    int lanes = columns.width(strip);
    for (int band = 0; band < bands.count(); band++) {
      Transposes.toSmall(own.re(), bands.start(band), re[z][band], x, lanes);
      Transposes.toSmall(own.im(), bands.start(band), im[z][band], x, lanes);
    }
    own.inverse(out, shape.index(x, 0, z), shape.width(), lanes, 1.0 / shape.count());
    giveBack(own);
  }

  private RealColumns borrow() {
    RealColumns spare;
    synchronized (idle) {
      spare = idle.poll();
    }
    return spare != null ? spare : new RealColumns(shape.height(), columns.widest());
  }

  private void giveBack(RealColumns used) {
    synchronized (idle) {
      idle.push(used);
    }
  }
}
