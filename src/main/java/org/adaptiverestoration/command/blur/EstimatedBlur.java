package org.adaptiverestoration.command.blur;

import java.util.ArrayList;
import java.util.List;
import org.adaptiverestoration.blind.BlurEstimate;
import org.adaptiverestoration.command.job.Channel;
import org.adaptiverestoration.command.job.Job;
import org.adaptiverestoration.image.Sample;
import org.adaptiverestoration.image.Volume;
import org.adaptiverestoration.io.ImageInfo;
import org.adaptiverestoration.io.PixelType;

/** A blur that the job's input itself has to tell. */
public final class EstimatedBlur extends BlurDescription {
  @Override
  public FoundPsf find(Job job, ImageInfo image, int channel, PsfCache cache) {
    BlurEstimate estimate = BlurEstimate.of(planes(job.channels().get(channel)));
    return new FoundPsf(estimate.model().psf(), estimate.findings());
  }

  @Override
  boolean isOneForAllColours() {
    return true;
  }

  @Override
  FoundPsf testedOnPlanes(FoundPsf given, Channel channel, PsfFit fit) {
    return given;
  }

  /** The planes that show a channel's blur; of a photograph, one of each colour. */
  static Sample planes(Channel channel) {
    if (channel.info().type() != PixelType.RGB) {
      return channel.planes();
    }
    List<Volume> planes = new ArrayList<>();
    channel.job().channels().forEach(colour -> planes.add(colour.planes().typical()));
    return Sample.spread(planes.size(), planes.get(0).shape(), planes::get);
  }
}
