package org.adaptiverestoration.command;

import ij.gui.Roi;
import java.util.Collections;
import java.util.List;
import org.adaptiverestoration.command.job.Channel;
import org.adaptiverestoration.command.keys.Advanced;
import org.adaptiverestoration.command.overlay.DirectionStrokes;
import org.adaptiverestoration.deblur.Directional;
import org.adaptiverestoration.image.Restoration;
import org.adaptiverestoration.image.RestorationMethod;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Neyt's method. */
@Plugin(
    type = Command.class,
    name = "directional",
    headless = true,
    description =
        "Deblurs small blocks, keeping in each only the directions that hold structure."
            + " It is good at textures and fibres.")
public final class DirectionalCommand extends TwoFormCommand {
  @Advanced
  @Parameter(
      label = "Window (pixels)",
      description = "The side of the blocks; 16 when left out, or 8 as published.",
      min = "4",
      max = "64",
      persist = false,
      required = false)
  private Integer window;

  @Advanced
  @Parameter(
      label = "Stride (pixels)",
      description =
          "The distance between blocks, at most half the window; up to a quarter of it when"
              + " left out.",
      min = "1",
      max = "32",
      persist = false,
      required = false)
  private Integer stride;

  @Advanced
  @Parameter(
      label = "Directions",
      description =
          "The number of directions that are told apart; 8 when left out, or 4 as" + " published.",
      min = "1",
      max = "32",
      persist = false,
      required = false)
  private Integer directions;

  @Advanced
  @Parameter(
      label = "Show the directions",
      description =
          "Also returns maps of the dominant direction (degrees counter-clockwise) and its"
              + " strength (0 to 1), and draws it as strokes over the result.",
      persist = false,
      required = false)
  private boolean showDirections;

  @Override
  boolean wants(String name) {
    return showDirections
        && (Directional.DIRECTION.equals(name) || Directional.STRENGTH.equals(name));
  }

  @Override
  RestorationMethod method(Channel channel) {
    return new Directional(
        settings(channel),
        form,
        Optionals.of(window),
        Optionals.of(stride),
        Optionals.of(directions),
        showDirections);
  }

  @Override
  List<Roi> marks(Restoration piece, int z) {
    if (!showDirections) {
      return Collections.emptyList();
    }
    return DirectionStrokes.of(
        piece.maps().get(Directional.DIRECTION).plane(z),
        piece.maps().get(Directional.STRENGTH).plane(z));
  }
}
