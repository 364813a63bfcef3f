package org.adaptiverestoration.command.job;

import org.adaptiverestoration.command.keys.ImageRef;
import org.adaptiverestoration.deblur.solve.Assumptions;
import org.adaptiverestoration.image.Box;
import org.adaptiverestoration.image.Findings;
import org.adaptiverestoration.image.Recording;
import org.adaptiverestoration.image.RestorationException;
import org.adaptiverestoration.image.Sample;
import org.adaptiverestoration.image.Shape;
import org.adaptiverestoration.image.Volume;
import org.adaptiverestoration.io.ImageInfo;
import org.adaptiverestoration.io.ImageSource;

/**
 * One channel of a job's input: the unit for which estimates are made and reported. It reads as it
 * was recorded, while its samples are corrected.
 */
public final class Channel implements Recording {
  private final Job job;
  private final int index;

  Channel(Job job, int index) {
    this.job = job;
    this.index = index;
  }

  public Job job() {
    return job;
  }

  /** The channel's number, from 0. */
  public int index() {
    return index;
  }

  public ImageInfo info() {
    return job.info();
  }

  public void report(Findings findings) {
    job.report(index, findings);
  }

  @Override
  public Shape shape() {
    return info().shape();
  }

  @Override
  public int frames() {
    return info().frames();
  }

  @Override
  public Volume read(int frame, Box box) {
    return job.input().read(index, frame, box);
  }

  /** A few planes of the selected area's bounds, or parts of them if they are very large. */
  public Sample planes() {
    Box bounds = job.selection().bounds(info().shape());
    Recording data = job.corrected(this).withoutPlateaus();
    return Sampling.sample(data, bounds, Sampling.piece(bounds.shape().plane(), 0));
  }

  /**
   * Like {@link #planes}, with all slices, levelled as for a method that is told {@code assumed}.
   */
  public Sample volumes(Assumptions assumed) {
    Box bounds = job.selection().bounds(info().shape());
    Recording data = job.corrected(this).under(assumed).withoutPlateaus();
    return Sampling.sample(data, bounds, Sampling.piece(bounds.shape(), 0));
  }

  /** The channel of {@code other} that goes with this one: its only one, or the same one. */
  public int matchIn(ImageSource other) {
    return match(other.info(), info(), index);
  }

  /** Like {@link #matchIn}, for channel {@code index} of an image so described. */
  public static int match(ImageInfo other, ImageInfo image, int index) {
    int channels = other.channels();
    if (channels != 1 && channels != image.channels()) {
      throw new RestorationException(
          other.title()
              + " has "
              + channels
              + " channels and the image has "
              + image.channels()
              + "; it needs one, or one for each.");
    }
    return channels == 1 ? 0 : index;
  }

  /** The first frame of the channel of another image that goes with this one. */
  public Volume companion(ImageRef image) {
    ImageSource other = job.open(image);
    return other.read(matchIn(other), 0);
  }
}
