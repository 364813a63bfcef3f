package org.adaptiverestoration.command.job;

import ij.gui.Overlay;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.adaptiverestoration.image.Curve;
import org.adaptiverestoration.image.Estimate;
import org.adaptiverestoration.image.Findings;
import org.adaptiverestoration.psf.Psf;
import org.adaptiverestoration.quality.Verdict;

/** All that a run gives besides images: estimates, warnings, curves, tables and marks. */
public final class Outcome {
  /** The channel of findings that hold for the whole image. */
  static final int ALL_CHANNELS = -1;

  private final int channels;
  private final Map<Integer, Findings> findings = new TreeMap<>();
  private final List<Table> tables = new ArrayList<>();
  private final Map<Integer, Psf> psfs = new TreeMap<>();
  private Overlay marks;
  private String macroLine = "";
  private String qualityReport;

  Outcome(int channels) {
    this.channels = channels;
  }

  synchronized void add(int channel, Findings more) {
    findings.merge(channel, more, Findings::and);
  }

  void add(Table table) {
    tables.add(table);
  }

  synchronized void setPsf(int channel, Psf psf) {
    psfs.put(channel, psf);
  }

  /** The PSF that was used on {@code channel}, counted from 0, if the command takes one. */
  public synchronized Optional<Psf> psf(int channel) {
    return Optional.ofNullable(psfs.get(channel));
  }

  void setMarks(Overlay overlay) {
    marks = overlay;
  }

  void setMacroLine(String line) {
    macroLine = line;
  }

  void setQualityReport(String page) {
    qualityReport = page;
  }

  /** The number of the input's channels. */
  public int channels() {
    return channels;
  }

  /** The statement that repeats the run. */
  public String macroLine() {
    return macroLine;
  }

  /** The HTML of the quality report, if one was asked for. */
  public Optional<String> qualityReport() {
    return Optional.ofNullable(qualityReport);
  }

  /** The findings that hold for {@code channel}, counted from 0. */
  public Findings findings(int channel) {
    return findings
        .getOrDefault(ALL_CHANNELS, Findings.NONE)
        .and(findings.getOrDefault(channel, Findings.NONE));
  }

  /** Every estimate by name: {@code noise}, or {@code c2.noise} if there are several channels. */
  public Map<String, Estimate> estimates() {
    Map<String, Estimate> named = new LinkedHashMap<>();
    findings.forEach(
        (channel, found) ->
            found.estimates().forEach(e -> named.put(prefix(channel, ".") + e.key(), e)));
    return named;
  }

  /** Every curve by name: {@code convergence}, or {@code c2-convergence} likewise. */
  public Map<String, Curve> curves() {
    Map<String, Curve> named = new LinkedHashMap<>();
    findings.forEach(
        (channel, found) ->
            found.curves().forEach(c -> named.put(prefix(channel, "-") + c.name(), c)));
    return named;
  }

  private String prefix(int channel, String separator) {
    return channel == ALL_CHANNELS || channels == 1 ? "" : "c" + (channel + 1) + separator;
  }

  /** Each warning once. */
  public List<String> warnings() {
    return findings.values().stream()
        .flatMap(found -> found.warnings().stream())
        .distinct()
        .collect(Collectors.toList());
  }

  /** The warnings that do not repeat a verdict, for those who show the verdicts themselves. */
  public List<String> warningsBesideVerdicts() {
    List<String> others = new ArrayList<>(warnings());
    for (Findings found : findings.values()) {
      Verdict.in(found)
          .ifPresent(verdict -> others.removeIf(text -> text.contains(verdict.reason())));
    }
    return others;
  }

  /** The estimates with one row for each channel that has any, and one column for each key. */
  public Table estimatesTable() {
    List<Integer> rows = new ArrayList<>(findings.keySet());
    if (rows.size() > 1) {
      rows.remove(Integer.valueOf(ALL_CHANNELS));
    }
    Set<String> columns = new LinkedHashSet<>(Collections.singleton("channel"));
    rows.forEach(channel -> findings(channel).estimates().forEach(e -> columns.add(e.key())));
    Table table = new Table("estimates", columns.toArray(new String[0]));
    for (int channel : rows) {
      Findings row = findings(channel);
      row = channel == ALL_CHANNELS ? row.with("channel", "all") : row.with("channel", channel + 1);
      table.add(columns.stream().map(row::find).map(Outcome::cell).toArray());
    }
    return table;
  }

  private static Object cell(Optional<Estimate> estimate) {
    return estimate.<Object>map(e -> e.isNumber() ? (Object) e.value() : e.text()).orElse("");
  }

  /** The command's own tables. */
  public List<Table> tables() {
    return Collections.unmodifiableList(tables);
  }

  /** What the command drew for the input image. */
  public Optional<Overlay> marks() {
    return Optional.ofNullable(marks);
  }
}
