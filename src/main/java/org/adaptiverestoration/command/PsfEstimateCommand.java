package org.adaptiverestoration.command;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.adaptiverestoration.command.blur.EstimatedBlur;
import org.adaptiverestoration.command.blur.PsfCache;
import org.adaptiverestoration.command.blur.PsfFiles;
import org.adaptiverestoration.command.blur.PsfFit;
import org.adaptiverestoration.command.job.Job;
import org.adaptiverestoration.correct.Correction;
import org.adaptiverestoration.deblur.DeblurSettings;
import org.adaptiverestoration.psf.Psf;
import org.scijava.command.Command;
import org.scijava.plugin.Plugin;

/** Estimates the blur from the image itself. */
@Plugin(
    type = Command.class,
    name = "psf-estimate",
    headless = true,
    description =
        "Tells from the image alone whether its blur is a Gaussian, a lens in focus (airy), a"
            + " defocus (pillbox), a motion or none. It reports the size, the angle and how clearly the model won, and returns"
            + " the PSF. With an area selected, it looks only at the area's bounds.")
public final class PsfEstimateCommand extends SuiteCommand {
  @Override
  Set<Correction> corrections() {
    return EnumSet.allOf(Correction.class);
  }

  @Override
  public Yield yields() {
    return Yield.FIGURES_AND_IMAGE;
  }

  @Override
  void execute(Job job) {
    new EstimatedBlur().settle(job, new PsfCache(), PsfFit.NEVER, DeblurSettings::of);
    List<Psf> psfs = new ArrayList<>();
    job.channels().forEach(channel -> psfs.add(job.psf(channel.index()).get()));
    PsfFiles.write(job, psfs, job.info().voxelSize(), job.info().luts());
  }
}
