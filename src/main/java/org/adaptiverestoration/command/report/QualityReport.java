package org.adaptiverestoration.command.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.adaptiverestoration.command.job.Channel;
import org.adaptiverestoration.command.job.Job;
import org.adaptiverestoration.command.job.Outcome;
import org.adaptiverestoration.command.job.Provenance;
import org.adaptiverestoration.image.Box;
import org.adaptiverestoration.image.Restoration;
import org.adaptiverestoration.io.ImageInfo;
import org.adaptiverestoration.quality.Verdict;

/** The quality report of one run. It watches the restored pieces go by, and then makes its page. */
public final class QualityReport {
  /** What the name of a report's file ends in. */
  public static final String FILE_ENDING = "qc.html";

  /** Pictures of more channels would make a page that nobody scrolls through. */
  private static final int MOST_PICTURED = 8;

  private final Job job;
  private final List<ChannelFigures> figures = new ArrayList<>();

  /** Reads what it shows of the job's input. */
  public QualityReport(Job job) {
    this.job = job;
    Box region = job.selection().bounds(job.info().shape());
    for (Channel channel : job.channels()) {
      if (channel.index() < MOST_PICTURED) {
        figures.add(
            new ChannelFigures(region, box -> channel.read(frame(), box), job.info().voxelSize()));
      }
    }
  }

  /** The frame that the pictures show. */
  public int frame() {
    return job.selection().frame();
  }

  /** Takes in a piece of that frame's result, which lies at {@code box}; from any thread. */
  public void add(int channel, Box box, Restoration piece) {
    if (channel < figures.size()) {
      figures.get(channel).add(box, piece);
    }
  }

  /** The page of the finished run of {@code command}, which has that {@code name}. */
  public String page(String name, Object command, Outcome outcome) {
    ImageInfo image = job.info();
    Html page = new Html("Quality report: " + image.title(), figures.get(0).thumbnail());
    page.element("h1", image.title()).element("p", subtitle(name, image), "class", "quiet");
    writeVerdicts(page, outcome);
    for (int channel = 0; channel < figures.size(); channel++) {
      if (image.channels() > 1) {
        page.element("h2", channelName(channel));
      }
      figures.get(channel).write(page, outcome.psf(channel));
    }
    new ParameterTable(command, outcome, image.channels()).write(page);
    page.element("h2", "For a paper's methods");
    new MethodsParagraph(name, command, outcome, image.channels()).write(page);
    page.element("h2", "To repeat this run");
    return page.element("pre", outcome.macroLine(), "id", "macro", "class", "copy").finish();
  }

  private String subtitle(String name, ImageInfo image) {
    return "Quality report of "
        + name
        + ", Adaptive Restoration "
        + Provenance.version()
        + ". The image is "
        + image.shape()
        + " pixels."
        + (job.selection().isArea() ? " The pictures show the selection's bounds." : "")
        + (image.frames() > 1
            ? " The pictures show frame " + (frame() + 1) + " of " + image.frames() + "."
            : "")
        + (image.channels() > MOST_PICTURED
            ? " Only the first " + MOST_PICTURED + " channels are pictured."
            : "");
  }

  private String channelName(int channel) {
    String dye = job.info().optics(channel).name();
    return "Channel " + (channel + 1) + (dye.isEmpty() ? "" : " (" + dye + ")");
  }

  private void writeVerdicts(Html page, Outcome outcome) {
    int channels = job.info().channels();
    for (int channel = 0; channel < channels; channel++) {
      Optional<Verdict> found = Verdict.in(outcome.findings(channel));
      if (found.isPresent()) {
        Verdict verdict = found.get();
        page.open("p", "class", "verdict " + verdict.grade().word());
        page.element("b", verdict.grade().word(), "class", "grade");
        page.text((channels > 1 ? channelName(channel) + ": " : "") + verdict.reason() + " ");
        page.element("b", verdict.remedy()).close("p");
      }
    }
    for (String warning : outcome.warningsBesideVerdicts()) {
      page.open("p", "class", "verdict warning").element("b", "warning", "class", "grade");
      page.text(warning).close("p");
    }
  }
}
