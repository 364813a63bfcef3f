package org.adaptiverestoration.command.overlay;

import ij.gui.ImageRoi;
import ij.gui.PointRoi;
import ij.gui.Roi;
import ij.gui.TextRoi;
import ij.process.ByteProcessor;
import java.awt.Color;
import java.awt.Font;
import java.awt.image.IndexColorModel;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.adaptiverestoration.image.MissingData;
import org.adaptiverestoration.image.Shape;
import org.adaptiverestoration.image.Volume;

/** Turns maps into overlay elements of the kinds that ImageJ keeps in a TIFF. */
public final class Overlays {
  /** ImageJ draws points one by one, and circles this many would hide the image. */
  private static final int MOST_POINTS = 2000;

  private static final Color LOW = new Color(255, 200, 0);
  private static final Color HIGH = new Color(0, 70, 255);

  private Overlays() {}

  /** Marks the pixels where {@code mask} is 1: as points if they are few, else by painting them. */
  public static Optional<Roi> points(String name, Volume mask) {
    int[] marked =
        IntStream.range(0, mask.values().length).filter(i -> mask.values()[i] > 0).toArray();
    if (marked.length == 0) {
      return Optional.empty();
    } else if (marked.length > MOST_POINTS) {
      return Optional.of(shading(name, mask.map(value -> value > 0 ? 0 : Double.NaN), 1));
    }
    PointRoi points =
        new PointRoi(
            Arrays.stream(marked).map(i -> i % mask.width()).toArray(),
            Arrays.stream(marked).map(i -> i / mask.width()).toArray(),
            marked.length);
    // Without counters ImageJ saves the points with no slice.
    points.setCounters(new int[marked.length]);
    points.setPointType(PointRoi.CIRCLE);
    points.setStrokeColor(LOW);
    points.setName(name);
    return Optional.of(points);
  }

  /** A plane of values from 0 (yellow) to 1 (blue); NaN is left clear. */
  public static Roi shading(String name, Volume map, double opacity) {
    byte[] shades = new byte[map.values().length];
    for (int i = 0; i < shades.length; i++) {
      float value = map.values()[i];
      shades[i] = (byte) (Float.isNaN(value) ? 0 : 1 + Math.round(254 * value));
    }
    ImageRoi roi =
        new ImageRoi(0, 0, new ByteProcessor(map.width(), map.height(), shades, colours()));
    roi.setZeroTransparent(MissingData.any(map));
    roi.setOpacity(opacity);
    roi.setName(name);
    return roi;
  }

  private static IndexColorModel colours() {
    byte[][] table = new byte[3][256];
    for (int shade = 1; shade < 256; shade++) {
      double share = (shade - 1) / 254.0;
      table[0][shade] = between(LOW.getRed(), HIGH.getRed(), share);
      table[1][shade] = between(LOW.getGreen(), HIGH.getGreen(), share);
      table[2][shade] = between(LOW.getBlue(), HIGH.getBlue(), share);
    }
    return new IndexColorModel(8, 256, table[0], table[1], table[2]);
  }

  private static byte between(int from, int to, double share) {
    return (byte) Math.round(from + share * (to - from));
  }

  /** A labelled bar of the {@link #shading} colours in the top left corner, on every plane. */
  public static List<Roi> legend(Shape image, String low, String high) {
    int unit = Math.max(8, image.width() / 40);
    Volume ramp = Volume.generate(new Shape(9 * unit, unit), (x, y, z) -> x / (9.0 * unit - 1));
    Roi bar = shading("legend", ramp, 1);
    bar.setLocation(unit / 2, unit / 2);
    return Arrays.asList(bar, label(low, unit / 2, unit), label(high, 13 * unit / 2, unit));
  }

  private static Roi label(String text, int x, int unit) {
    TextRoi label = new TextRoi(x, 3 * unit / 2, text, new Font(Font.SANS_SERIF, Font.PLAIN, unit));
    label.setStrokeColor(Color.WHITE);
    label.setFillColor(Color.BLACK);
    label.setName("legend");
    return label;
  }
}
