package org.adaptiverestoration.command.job;

import ij.gui.Plot;
import java.awt.Color;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import javax.imageio.ImageIO;
import org.adaptiverestoration.image.Curve;

/** Draws curves as ImageJ plots. */
public final class Plots {
  private static final Color[] COLOURS = {
    new Color(0x0072b2), new Color(0xd55e00), new Color(0x009e73), new Color(0xcc79a7), Color.GRAY
  };

  private Plots() {}

  /** A plot that is not yet shown. */
  public static Plot of(String title, Curve curve) {
    Plot plot = new Plot(title, curve.xLabel(), curve.yLabel());
    List<String> names = new ArrayList<>();
    for (Curve.Series series : curve.series()) {
      plot.setColor(COLOURS[names.size() % COLOURS.length]);
      plot.setLineWidth(series.isDots() ? 1 : 2);
      plot.addPoints(curve.x(), series.values(), series.isDots() ? Plot.CIRCLE : Plot.LINE);
      names.add(series.name());
    }
    plot.setColor(Color.BLACK);
    plot.setLineWidth(1);
    if (names.size() > 1) {
      plot.addLegend(String.join("\n", names));
    }
    plot.setAxisYLog(curve.hasLogarithmicY());
    plot.setLimitsToFit(false);
    return plot;
  }

  /** The plot as a PNG file; empty on a machine with no fonts, as cluster nodes often are. */
  public static Optional<byte[]> png(String title, Curve curve) {
    try {
      ByteArrayOutputStream png = new ByteArrayOutputStream();
      ImageIO.write(of(title, curve).getProcessor().getBufferedImage(), "png", png);
      return Optional.of(png.toByteArray());
    } catch (IOException | LinkageError | InternalError e) {
      return Optional.empty();
    }
  }
}
