package org.adaptiverestoration.command;

import ij.gui.OvalRoi;
import ij.gui.Overlay;
import ij.gui.Roi;
import java.awt.Color;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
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
import org.adaptiverestoration.psf.BeadSize;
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
          "How far the PSF reaches sideways. When left out, it keeps the beads' light as far"
              + " out of focus as that shows.",
      min = "2",
      max = "1000",
      persist = false,
      required = false)
  Integer radius;

  @Parameter(
      label = "Bead diameter (um)",
      description =
          "Such as 0.1 for beads of 100 nm. It is taken off the PSF and its widths; nothing is when"
              + " it is left out.",
      min = "0.001",
      max = "10",
      persist = false,
      required = false)
  Double beadSize;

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
    Optional<BeadSize> size = beadSize(voxel, area.shape().depth() > 1 ? 3 : 2);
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
      channel.report(findings(average, voxel, size));
      psfs.add(size.map(bead -> bead.removedFrom(average.psf())).orElse(average.psf()));
      for (Bead bead : average.beads()) {
        marks.add(mark(channel, area, bead, average.fwhm(0)));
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

  private Optional<BeadSize> beadSize(VoxelSize voxel, int axes) {
    if (beadSize != null && !IntStream.range(0, axes).allMatch(voxel::isKnown)) {
      throw new RestorationException(
          "bead_size needs the voxel size, and the image is not calibrated; set it in Image > Properties.");
    }
    return Optional.ofNullable(beadSize).map(diameter -> new BeadSize(diameter, voxel));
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

  private static Findings findings(BeadAverage average, VoxelSize voxel, Optional<BeadSize> size) {
    int used = average.count(Bead.Verdict.USED);
    Findings findings =
        Findings.NONE
            .with("beads_used", used)
            .with("beads_rejected", average.beads().size() - used);
    for (int axis = 0; axis < (average.psf().isVolumetric() ? 3 : 2); axis++) {
      double width =
          size.isPresent() ? size.get().narrowed(average.fwhm(axis), axis) : average.fwhm(axis);
      String key = "fwhm_" + AXES.charAt(axis);
      findings =
          voxel.isKnown(axis)
              ? findings.with(key + "_um", width * voxel.along(axis))
              : findings
                  .with(key + "_pixels", width)
                  .withWarning("The image is not calibrated, so widths are in pixels.");
    }
    return used < FEW_BEADS
        ? findings.withWarning("Fewer than " + FEW_BEADS + " beads were used; check the marks.")
        : findings;
  }

  /** A ring, shown on all slices of the bead's channel and named after its verdict. */
  private static Roi mark(Channel channel, Box area, Bead bead, double width) {
    double size = Math.max(6, Math.rint(4 * width));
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
