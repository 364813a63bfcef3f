package org.adaptiverestoration.command;

import org.adaptiverestoration.command.job.Channel;
import org.adaptiverestoration.command.keys.Advanced;
import org.adaptiverestoration.deblur.AdaptiveNeighborhood;
import org.adaptiverestoration.image.RestorationMethod;
import org.adaptiverestoration.region.NeighborhoodSubtraction;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Rabie's chapter 6. */
@Plugin(
    type = Command.class,
    name = "adaptive-neighborhood",
    headless = true,
    description =
        "Deblurs, then removes the noise within regions that grow around each pixel and"
            + " stop at edges.")
public final class AdaptiveNeighborhoodCommand extends TwoFormCommand {
  @Advanced
  @Parameter(
      label = "Tolerance (image units)",
      description =
          "How far a region's pixels may differ from its seed; chosen from the data when"
              + " left out.",
      min = "0",
      persist = false,
      required = false)
  private Double tolerance;

  @Advanced
  @Parameter(
      label = "Region size (pixels)",
      description = "The most pixels in a region; 49 when left out, or no limit as published.",
      min = "1",
      max = "16384",
      persist = false,
      required = false)
  private Integer regionSize;

  @Advanced
  @Parameter(
      label = "Show the region sizes",
      description = "Also returns a map of the size of each pixel's region.",
      persist = false,
      required = false)
  private boolean showRegionSize;

  @Override
  boolean wants(String name) {
    return showRegionSize && NeighborhoodSubtraction.REGION_SIZE.equals(name);
  }

  @Override
  RestorationMethod method(Channel channel) {
    return new AdaptiveNeighborhood(
        settings(channel), form, Optionals.of(tolerance), Optionals.of(regionSize));
  }
}
