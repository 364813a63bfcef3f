package org.adaptiverestoration.command.overlay;

import ij.gui.Roi;
import ij.gui.TextRoi;
import java.awt.Color;
import java.awt.Font;
import java.util.ArrayList;
import java.util.List;
import org.adaptiverestoration.command.job.Job;
import org.adaptiverestoration.command.job.Output;
import org.adaptiverestoration.image.Findings;
import org.adaptiverestoration.image.Shape;
import org.adaptiverestoration.image.Volume;
import org.adaptiverestoration.io.ImageInfo;
import org.adaptiverestoration.io.ImageSource;

/** Planes of one size in a grid, each under a caption of two lines in the overlay. */
public final class Montage {
  /** The width over the height that suits a screen. */
  private static final double ASPECT = 1.7;

  /** Narrower cells would not hold their captions. */
  private static final int LEAST_CELL_WIDTH = 180;

  /** A caption's longest line, in heights of its font. */
  private static final int CAPTION_LENGTH = 18;

  private static final int GAP = 4;

  private final List<ImageSource> panels = new ArrayList<>();
  private final List<String> captions = new ArrayList<>();

  public void add(ImageSource panel, String title, String figures) {
    panels.add(panel);
    captions.add(title + "\n" + figures);
  }

  /**
   * Makes the montage the job's result, with the type, calibration and display ranges of {@code
   * look}.
   */
  public void write(Job job, ImageInfo look) {
    Shape panel = look.shape();
    int cellWidth = Math.max(LEAST_CELL_WIDTH, panel.width()) + GAP;
    int fontSize = cellWidth / CAPTION_LENGTH;
    int captionHeight = 3 * fontSize;
    int cellHeight = captionHeight + panel.height();
    int count = panels.size();
    double ideal = Math.sqrt(count / ASPECT * cellWidth / cellHeight);
    int columns = ceilDiv(count, (int) Math.max(1, Math.round(ideal)));
    Shape shape = new Shape(columns * cellWidth - GAP, ceilDiv(count, columns) * cellHeight);
    Output result = job.createResult(look.withAxes(shape, look.channels(), 1).withOverlay(null));
    result.keepDisplayRange();
    for (int channel = 0; channel < look.channels(); channel++) {
      Volume plane = Volume.constant(shape, darkest(look, channel));
      for (int i = 0; i < count; i++) {
        int top = i / columns * cellHeight + captionHeight;
        plane.paste(panels.get(i).read(channel, 0), i % columns * cellWidth, top, 0);
      }
      result.write(channel, 0, plane);
    }
    try {
      for (int i = 0; i < count; i++) {
        result.draw(
            caption(captions.get(i), i % columns * cellWidth, i / columns * cellHeight, fontSize));
      }
    } catch (LinkageError | InternalError noFonts) {
      job.report(
          Findings.NONE.withWarning(
              "This machine has no fonts, so the panels have no labels; they are in the order of the table."));
    }
  }

  private static double darkest(ImageInfo look, int channel) {
    return look.luts().isEmpty() ? 0 : look.luts().get(channel).min;
  }

  private static Roi caption(String text, int x, int y, int fontSize) {
    TextRoi caption =
        new TextRoi(x, y + fontSize / 4, text, new Font(Font.SANS_SERIF, Font.PLAIN, fontSize));
    caption.setStrokeColor(Color.WHITE);
    caption.setFillColor(Color.BLACK);
    caption.setName(text.substring(0, text.indexOf('\n')));
    return caption;
  }

  private static int ceilDiv(int dividend, int divisor) {
    return (dividend + divisor - 1) / divisor;
  }
}
