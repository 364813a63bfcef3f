package org.adaptiverestoration.command;

import org.adaptiverestoration.command.job.Channel;
import org.adaptiverestoration.command.keys.Advanced;
import org.adaptiverestoration.deblur.DeblurSettings;
import org.adaptiverestoration.image.Boundary;
import org.scijava.plugin.Parameter;

/** The keys that all deblurring commands share. */
public abstract class DeblurCommand extends PsfOptions {
  @Parameter(
      label = "Smoothing (1 = automatic)",
      description =
          "Above 1 is smoother; below 1 is sharper and noisier. It scales the regularisation.",
      min = "0",
      persist = false,
      required = false)
  private double strength = 1;

  @Advanced
  @Parameter(
      label = "Noise (image units)",
      description = "The standard deviation of the noise; estimated when left out.",
      min = "0",
      persist = false,
      required = false)
  private Double noise;

  @Advanced
  @Parameter(
      label = "Background (image units)",
      description = "The camera offset. It is part of the image model; the result is without it.",
      persist = false,
      required = false)
  private Double background;

  @Advanced
  @Parameter(
      label = "Outside the frame",
      description = "What the scene is taken to be beyond the image's edges.",
      persist = false,
      required = false)
  private Boundary boundary = Boundary.ESTIMATE;

  @Advanced
  @Parameter(
      label = ResultKeys.TYPE,
      description = ResultKeys.TYPE_HELP,
      persist = false,
      required = false)
  private ResultType type = ResultType.FLOAT;

  @Advanced
  @Parameter(
      label = ResultKeys.TILE,
      description = ResultKeys.TILE_HELP,
      persist = false,
      required = false)
  private String tile = ResultKeys.AUTO_TILE;

  DeblurCommand() {}

  @Override
  Purpose purpose() {
    return Purpose.DEBLURRING;
  }

  @Override
  ResultKeys resultKeys() {
    return new ResultKeys(type, tile);
  }

  /** The shared settings for one channel. */
  DeblurSettings settings(Channel channel) {
    DeblurSettings settings =
        DeblurSettings.of(psf(channel)).withStrength(strength).withBoundary(boundary);
    settings = noise == null ? settings : settings.withNoise(noise);
    return background == null ? settings : settings.withBackground(background);
  }
}
