package org.adaptiverestoration.command;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import org.adaptiverestoration.blind.BlurEstimate;
import org.adaptiverestoration.command.job.Channel;
import org.adaptiverestoration.command.job.Job;
import org.adaptiverestoration.image.Sample;
import org.adaptiverestoration.image.Volume;
import org.adaptiverestoration.io.PixelType;

/** Estimates the blur of a job's channels, each once however often it is asked for. */
final class EstimatedBlur {
  private final Map<Job, Map<Integer, FoundPsf>> known = new WeakHashMap<>();

  FoundPsf of(Channel channel) {
    Map<Integer, FoundPsf> ofJob;
    synchronized (known) {
      ofJob = known.computeIfAbsent(channel.job(), job -> new ConcurrentHashMap<>());
    }
    // One lens blurred all colours of a photograph, and different PSFs would give coloured fringes.
    boolean pooled = channel.info().type() == PixelType.RGB;
    return ofJob.computeIfAbsent(
        pooled ? 0 : channel.index(),
        index -> {
          BlurEstimate estimate =
              BlurEstimate.of(pooled ? colours(channel.job()) : channel.planes());
          return new FoundPsf(estimate.model().psf(), estimate.findings());
        });
  }

  private static Sample colours(Job job) {
    List<Volume> planes = new ArrayList<>();
    job.channels().forEach(colour -> planes.add(colour.planes().typical()));
    return Sample.spread(planes.size(), planes.get(0).shape(), planes::get);
  }
}
