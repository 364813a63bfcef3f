package org.adaptiverestoration.command;

import ij.gui.OvalRoi;
import ij.gui.Overlay;
import ij.gui.Roi;
import java.awt.Color;
import java.util.ArrayList;
import java.util.List;
import org.adaptiverestoration.command.blur.PsfFiles;
import org.adaptiverestoration.command.job.Channel;
import org.adaptiverestoration.command.job.Job;
import org.adaptiverestoration.command.job.Selection;
import org.adaptiverestoration.command.job.Table;
import org.adaptiverestoration.command.keys.Advanced;
import org.adaptiverestoration.command.keys.ValueText;
import org.adaptiverestoration.image.Box;
import org.adaptiverestoration.image.CancelledException;
import org.adaptiverestoration.image.Findings;
import org.adaptiverestoration.image.Progress;
import org.adaptiverestoration.image.RestorationException;
import org.adaptiverestoration.image.Volume;
import org.adaptiverestoration.image.VoxelSize;
import org.adaptiverestoration.psf.Bead;
import org.adaptiverestoration.psf.BeadAverage;
import org.adaptiverestoration.psf.Psf;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Measures a PSF on an image of beads. */
@Plugin(
    type = Command.class,
    name = "psf-from-beads",
    headless = true,
    description =
        "Measures the PSF on an image or stack of fluorescent beads. It averages the single beads"
            + " that stand alone, reports the width on each axis, and marks the beads used in"
            + " green and the others in magenta. With an area selected, it looks only there.")
public final class PsfFromBeadsCommand extends SuiteCommand {
  private static final int FEW_BEADS = 3;
  private static final String AXES = "xyz";

  @Parameter(
      label = "PSF radius (pixels)",
      description =
          "How far the PSF reaches sideways. When left out it is from 2.5 to 6 times the"
              + " width of a bead, as the crowding allows.",
      min = "2",
      max = "1000",
      persist = false,
      required = false)
  Integer radius;

  @Advanced
  @Parameter(
      label = "Saturation level (image units)",
      description =
          "Beads that reach this value are left out. When left out, clipping is found from"
              + " the pixels.",
      persist = false,
      required = false)
  Double saturation;

  @Override
  public Yield yields() {
    return Yield.FIGURES_AND_IMAGE;
  }

  @Override
  void execute(Job job) {
    Box area = job.selection().bounds(job.info().shape());
    VoxelSize voxel = job.info().voxelSize();
    List<Psf> psfs = new ArrayList<>();
    Overlay marks = new Overlay();
    Table table =
        new Table(
            "beads", "channel", "x", "y", "z", "height", "fwhm_x", "fwhm_y", "fwhm_z", "verdict");
    double share = 1.0 / job.info().channels();
    for (Channel channel : job.channels()) {
      BeadAverage average =
          Progress.part(
              channel.index() * share, (channel.index() + 1) * share, () -> measure(channel, area));
      psfs.add(average.psf());
      channel.report(findings(average, voxel));
      for (Bead bead : average.beads()) {
        marks.add(mark(channel, area, bead, average.psf()));
        table.add(
            channel.index() + 1,
            area.start(0) + bead.position(0),
            area.start(1) + bead.position(1),
            bead.position(2),
            bead.height(),
            bead.fwhm(0),
            bead.fwhm(1),
            area.shape().depth() > 1 ? bead.fwhm(2) : Double.NaN,
            ValueText.format(bead.verdict()));
      }
    }
    PsfFiles.write(job, psfs, voxel, job.info().luts());
    job.report(table);
    job.markInput(marks);
  }

  private BeadAverage measure(Channel channel, Box area) {
    Selection selection = channel.job().selection();
    Volume field = channel.read(selection.frame(), area);
    if (selection.isArea()) {
      field = selection.merge(area, field, Volume.constant(area.shape(), Double.NaN));
    }
    try {
      return BeadAverage.of(field, Optionals.of(radius), Optionals.of(saturation));
    } catch (CancelledException e) {
      throw e;
    } catch (RestorationException e) {
      throw channel.info().channels() == 1
          ? e
          : new RestorationException("Channel " + (channel.index() + 1) + ": " + e.getMessage(), e);
    }
  }

  private static Findings findings(BeadAverage average, VoxelSize voxel) {
    int used = average.count(Bead.Verdict.USED);
    Findings findings =
        Findings.NONE
            .with("beads_used", used)
            .with("beads_rejected", average.beads().size() - used);
    for (int axis = 0; axis < (average.psf().isVolumetric() ? 3 : 2); axis++) {
      String key = "fwhm_" + AXES.charAt(axis);
      findings =
          voxel.isKnown(axis)
              ? findings.with(key + "_um", average.fwhm(axis) * voxel.along(axis))
              : findings
                  .with(key + "_pixels", average.fwhm(axis))
                  .withWarning("The image is not calibrated, so widths are in pixels.");
    }
    return used < FEW_BEADS
        ? findings.withWarning("Fewer than " + FEW_BEADS + " beads were used; check the marks.")
        : findings;
  }

  /** A ring, shown on all slices of the bead's channel and named after its verdict. */
  private static Roi mark(Channel channel, Box area, Bead bead, Psf psf) {
    double size = Math.max(6, psf.radius(0));
    Roi ring =
        new OvalRoi(
            area.start(0) + bead.position(0) + (1 - size) / 2,
            area.start(1) + bead.position(1) + (1 - size) / 2,
            size,
            size);
    ring.setStrokeColor(bead.verdict() == Bead.Verdict.USED ? Color.GREEN : Color.MAGENTA);
    ring.setName(ValueText.format(bead.verdict()));
    if (channel.info().stackChannels() > 1) {
      ring.setPosition(channel.index() + 1, 0, 0);
    }
    return ring;
  }
}
