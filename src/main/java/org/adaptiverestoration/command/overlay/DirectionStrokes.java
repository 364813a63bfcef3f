package org.adaptiverestoration.command.overlay;

import ij.gui.Roi;
import ij.gui.ShapeRoi;
import java.awt.Color;
import java.awt.geom.Path2D;
import java.util.Collections;
import java.util.List;
import org.adaptiverestoration.image.Volume;

/** Draws a map of directions as short strokes, longer where the direction is clearer. */
public final class DirectionStrokes {
  private static final int SPACING = 12;
  private static final double LEAST_STRENGTH = 0.35;

  private DirectionStrokes() {}

  /** All strokes of a plane as one mark, or none if no direction is clear. */
  public static List<Roi> of(Volume degrees, Volume strength) {
    Path2D.Float path = new Path2D.Float();
    for (int y = SPACING / 2; y < degrees.height(); y += SPACING) {
      for (int x = SPACING / 2; x < degrees.width(); x += SPACING) {
        if (strength.get(x, y, 0) >= LEAST_STRENGTH) {
          double half = 0.45 * SPACING * strength.get(x, y, 0);
          double dx = half * Math.cos(Math.toRadians(degrees.get(x, y, 0)));
          double dy = -half * Math.sin(Math.toRadians(degrees.get(x, y, 0)));
          path.moveTo(x + 0.5 - dx, y + 0.5 - dy);
          path.lineTo(x + 0.5 + dx, y + 0.5 + dy);
        }
      }
    }
    if (path.getCurrentPoint() == null) {
      return Collections.emptyList();
    }
    Roi strokes = new ShapeRoi(path);
    strokes.setStrokeColor(Color.YELLOW);
    strokes.setName("directions");
    return Collections.singletonList(strokes);
  }
}
