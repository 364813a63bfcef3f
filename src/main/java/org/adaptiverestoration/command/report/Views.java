package org.adaptiverestoration.command.report;

import org.adaptiverestoration.image.Box;
import org.adaptiverestoration.image.Shape;
import org.adaptiverestoration.image.Volume;

/**
 * The sections and maximum projections of one volume, gathered from its pieces in any order. They
 * take little memory however large the volume is.
 */
final class Views {
  private final Viewpoint view;
  private final Box detail;
  private final Volume sectionXy;
  private final Volume sectionXz;
  private final Volume projectionXy;
  private final Volume projectionXz;

  Views(Viewpoint view) {
    this.view = view;
    this.detail = view.detail();
    Shape whole = Shape.of(axis -> (view.region().shape().size(axis) - 1) / view.step(axis) + 1);
    sectionXy = unknown(detail.shape().width(), detail.shape().height());
    sectionXz = unknown(detail.shape().width(), detail.shape().depth());
    projectionXy = unknown(whole.width(), whole.height());
    projectionXz = unknown(whole.width(), whole.depth());
  }

  private static Volume unknown(int width, int height) {
    return Volume.constant(new Shape(width, height), Double.NaN);
  }

  /** Takes in {@code piece}, which lies at {@code box} of the image. */
  synchronized void add(Box box, Volume piece) {
    Box region = view.region();
    for (int z = box.start(2); z < box.end(2); z++) {
      for (int y = Math.max(box.start(1), region.start(1));
          y < Math.min(box.end(1), region.end(1));
          y++) {
        // The index that column 0 of the image would have in this row of the piece.
        int origin = piece.shape().index(0, y - box.start(1), z - box.start(2)) - box.start(0);
        if (z == view.along(2)) {
          copy(box, piece.values(), origin, sectionXy, y - detail.start(1));
        }
        if (y == view.along(1)) {
          copy(box, piece.values(), origin, sectionXz, z - detail.start(2));
        }
        project(box, piece.values(), origin, projectionXy, 1, y);
        if (region.shape().depth() > 1) {
          project(box, piece.values(), origin, projectionXz, 2, z);
        }
      }
    }
  }

  private void copy(Box box, float[] values, int origin, Volume section, int row) {
    int from = Math.max(box.start(0), detail.start(0));
    int count = Math.min(box.end(0), detail.end(0)) - from;
    if (row >= 0 && row < section.height() && count > 0) {
      int to = row * section.width() + from - detail.start(0);
      System.arraycopy(values, origin + from, section.values(), to, count);
    }
  }

  private void project(Box box, float[] values, int origin, Volume onto, int axis, int position) {
    int offset = position - view.region().start(axis);
    if (offset % view.step(axis) != 0) {
      return;
    }
    int step = view.step(0);
    int left = view.region().start(0);
    int first = (Math.max(0, box.start(0) - left) + step - 1) / step;
    int end = Math.min(box.end(0), view.region().end(0));
    float[] brightest = onto.values();
    int to = offset / view.step(axis) * onto.width() + first;
    for (int x = left + first * step; x < end; x += step, to++) {
      float value = values[origin + x];
      if (value > brightest[to] || Float.isNaN(brightest[to])) {
        brightest[to] = value;
      }
    }
  }

  /** The section or the projection from above, and for a stack the one from the side too. */
  Volume[] planes(boolean projected) {
    Volume above = projected ? projectionXy : sectionXy;
    return view.region().shape().depth() == 1
        ? new Volume[] {above}
        : new Volume[] {above, projected ? projectionXz : sectionXz};
  }
}
