package org.adaptiverestoration.spectrum;

import java.util.Arrays;
import org.adaptiverestoration.fft.LaneFft;
import org.adaptiverestoration.image.Volume;
import org.apache.commons.math3.complex.Complex;

/**
 * One thread's buffers for a {@link BlockTransform}. The blocks of a row overlap, so they share the
 * vertical transform of their columns. Columns are sorted by their phase within the stride, which
 * turns picking one column from every block into a plain copy.
 */
final class BlockRow {
  private final BlockWindow window;
  private final int size;
  private final int stride;
  private final Volume[] planes;
  private final BlockTransform.Shrinker shrinker;
  private final LaneFft fft;
  private final BlockSpectra[] spectra;
  private final float[][] columnsRe;
  private final float[][] columnsIm;
  private final float[][] rowRe;
  private final float[][] rowIm;
  private final float[] line;
  private final float[] meanRe;
  private final float[] meanIm;

  /** The columns of one phase; they start at this multiple of the phase. */
  private final int phaseLength;

  BlockRow(
      BlockWindow window,
      int stride,
      Volume[] planes,
      int lanes,
      BlockTransform.Shrinker shrinker) {
    this.window = window;
    this.size = window.size();
    this.stride = stride;
    this.planes = planes;
    this.shrinker = shrinker;
    this.fft = new LaneFft(size);
    this.phaseLength = lanes + (size - 1) / stride;
    this.columnsRe = new float[size][stride * phaseLength];
    this.columnsIm = new float[size][stride * phaseLength];
    this.rowRe = new float[size][];
    this.rowIm = new float[size][];
    this.line = new float[stride * phaseLength];
    this.spectra = new BlockSpectra[planes.length];
    Arrays.setAll(spectra, i -> new BlockSpectra(window.coefficients(), lanes));
    this.meanRe = new float[window.coefficients()];
    this.meanIm = new float[window.coefficients()];
    Complex[] responses = new Complex[size];
    Arrays.setAll(responses, k -> window.response((double) k / size));
    for (int c = 0; c < meanRe.length; c++) {
      Complex flat = responses[c % size].multiply(responses[c / size]);
      meanRe[c] = (float) flat.getReal();
      meanIm[c] = (float) flat.getImaginary();
    }
  }

  /** Transforms, shrinks and adds to {@code sum} the given blocks of one row. */
  void process(int firstColumn, int row, int lanes, Volume sum) {
    int start = sum.shape().index(firstColumn * stride, row * stride, 0);
    int columns = (lanes - 1) * stride + size;
    for (int i = 0; i < planes.length; i++) {
      spectra[i].setLanes(lanes);
      loadColumns(planes[i], start, columns);
      fft.forward(columnsRe, columnsIm, line.length);
      analyseRows(spectra[i]);
      scaled(spectra[i].re(0), 1 / meanRe[0], spectra[i].mean(), lanes);
      addMean(spectra[i], -1);
    }
    shrinker.shrink(spectra, firstColumn, row);
    addMean(spectra[0], 1);
    synthesiseRows(spectra[0]);
    fft.inverse(columnsRe, columnsIm, line.length);
    addColumns(sum, start, columns);
  }

  private void loadColumns(Volume plane, int start, int columns) {
    float[] values = plane.values();
    for (int j = 0; j < size; j++) {
      float weight = (float) window.weight(j);
      float[] sorted = columnsRe[j];
      int from = start + j * plane.width();
      Arrays.fill(sorted, 0);
      Arrays.fill(columnsIm[j], 0);
      for (int phase = 0; phase < stride; phase++) {
        int count = (columns - phase + stride - 1) / stride;
        for (int i = 0; i < count; i++) {
          sorted[phase * phaseLength + i] = weight * values[from + phase + i * stride];
        }
      }
    }
  }

  private void addColumns(Volume sum, int start, int columns) {
    float[] values = sum.values();
    for (int j = 0; j < size; j++) {
      float weight = (float) window.weight(j);
      float[] sorted = columnsRe[j];
      int from = start + j * sum.width();
      for (int phase = 0; phase < stride; phase++) {
        int count = (columns - phase + stride - 1) / stride;
        for (int i = 0; i < count; i++) {
          values[from + phase + i * stride] += weight * sorted[phase * phaseLength + i];
        }
      }
    }
  }

  private void analyseRows(BlockSpectra blocks) {
    int lanes = blocks.lanes();
    for (int ky = 0; ky <= size / 2; ky++) {
      selectRow(blocks, ky);
      for (int i = 0; i < size; i++) {
        float weight = (float) window.weight(i);
        System.arraycopy(columnsRe[ky], offset(i), rowRe[i], 0, lanes);
        System.arraycopy(columnsIm[ky], offset(i), rowIm[i], 0, lanes);
        scaled(rowRe[i], weight, rowRe[i], lanes);
        scaled(rowIm[i], weight, rowIm[i], lanes);
      }
      fft.forward(rowRe, rowIm, lanes);
    }
  }

  /** The conjugate rows stay zero; doubling the others gives the same real part. */
  private void synthesiseRows(BlockSpectra blocks) {
    int lanes = blocks.lanes();
    for (int ky = 0; ky < size; ky++) {
      Arrays.fill(columnsRe[ky], 0);
      Arrays.fill(columnsIm[ky], 0);
    }
    for (int ky = 0; ky <= size / 2; ky++) {
      selectRow(blocks, ky);
      fft.inverse(rowRe, rowIm, lanes);
      for (int i = 0; i < size; i++) {
        float weight = (float) window.weight(i) * window.multiplicity(ky * size);
        addAt(rowRe[i], weight, columnsRe[ky], offset(i), lanes);
        addAt(rowIm[i], weight, columnsIm[ky], offset(i), lanes);
      }
    }
  }

  private void selectRow(BlockSpectra blocks, int ky) {
    for (int kx = 0; kx < size; kx++) {
      rowRe[kx] = blocks.re(ky * size + kx);
      rowIm[kx] = blocks.im(ky * size + kx);
    }
  }

  /** Where column {@code i} of the first block lies among the sorted columns. */
  private int offset(int i) {
    return i % stride * phaseLength + i / stride;
  }

  private void addMean(BlockSpectra blocks, int sign) {
    for (int c = 0; c < meanRe.length; c++) {
      addScaled(blocks.mean(), sign * meanRe[c], blocks.re(c), blocks.lanes());
      addScaled(blocks.mean(), sign * meanIm[c], blocks.im(c), blocks.lanes());
    }
  }

  /** Through a copy, because a loop with an offset index is not vectorised. */
  private void addAt(float[] from, float factor, float[] to, int offset, int count) {
    System.arraycopy(to, offset, line, 0, count);
    addScaled(from, factor, line, count);
    System.arraycopy(line, 0, to, offset, count);
  }

  private static void scaled(float[] from, float factor, float[] to, int count) {
    for (int i = 0; i < count; i++) {
      to[i] = factor * from[i];
    }
  }

  private static void addScaled(float[] from, float factor, float[] to, int count) {
    for (int i = 0; i < count; i++) {
      to[i] += factor * from[i];
    }
  }
}
