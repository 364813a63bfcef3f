package org.adaptiverestoration.command;

import java.util.ArrayList;
import java.util.List;
import org.adaptiverestoration.command.job.Channel;
import org.adaptiverestoration.command.job.Job;
import org.adaptiverestoration.image.Progress;
import org.adaptiverestoration.psf.Psf;
import org.scijava.command.Command;
import org.scijava.plugin.Plugin;

/** Estimates the blur from the image itself. */
@Plugin(
    type = Command.class,
    name = "psf-estimate",
    headless = true,
    description =
        "Tells from the image alone whether its blur is a Gaussian, a defocus (pillbox), a motion"
            + " or none. It reports the size, the angle and how clearly the model won, and returns"
            + " the PSF. With an area selected, it looks only at the area's bounds.")
public final class PsfEstimateCommand extends SuiteCommand {
  @Override
  public Yield yields() {
    return Yield.FIGURES_AND_IMAGE;
  }

  @Override
  void execute(Job job) {
    EstimatedBlur estimated = new EstimatedBlur();
    List<Psf> psfs = new ArrayList<>();
    for (Channel channel : job.channels()) {
      FoundPsf found = estimated.of(channel);
      channel.report(found.findings());
      psfs.add(found.psf());
      Progress.report((channel.index() + 1.0) / job.info().channels());
    }
    PsfFiles.write(job, psfs, job.info().voxelSize(), job.info().luts());
  }
}
