package org.adaptiverestoration.batch;

import java.text.Normalizer;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.adaptiverestoration.command.SuiteCommand;
import org.adaptiverestoration.command.file.FileRun;
import org.adaptiverestoration.command.keys.Advanced;
import org.adaptiverestoration.command.keys.Keys;
import org.adaptiverestoration.command.keys.ValueText;
import org.adaptiverestoration.image.SettingException;
import org.scijava.plugin.Parameter;

/** The keys of a batch, beside those of its command. They are set through {@link Keys}. */
public class BatchOptions {
  /** The kinds of file that a batch writes images as. */
  public enum Format {
    TIFF,
    OME_TIFF
  }

  @Parameter(
      label = "Include subfolders",
      description = "Also takes the images in subfolders, and mirrors those in the output.",
      persist = false,
      required = false)
  private boolean recursive;

  @Parameter(
      label = "File names",
      description =
          "Takes only the files whose names contain this text, or match it if it has * or ?,"
              + " in any letter case.",
      persist = false,
      required = false)
  private String filter = "";

  @Parameter(
      label = "Gather planes by",
      description =
          "Gathers a file for each plane into hyperstacks, such as {name}_z{z}_c{c}.tif. It takes"
              + " {z}, {c} and {t} in numeric order, and * for text to ignore.",
      persist = false,
      required = false)
  private String pattern = "";

  @Parameter(
      label = "Format of the results",
      description = "OME-TIFF also keeps channel names, stage positions, wells and times.",
      persist = false,
      required = false)
  private Format format = Format.TIFF;

  @Parameter(
      label = "Only list the work",
      description = "Lists the work and the memory that it needs, and writes nothing.",
      persist = false,
      required = false)
  private boolean dryRun;

  @Advanced
  @Parameter(
      label = "Redo finished files",
      description = "Also redoes the files that an earlier run finished with the same settings.",
      persist = false,
      required = false)
  private boolean redo;

  @Advanced
  @Parameter(
      label = "Shard (K/N)",
      description =
          "Takes only the Kth of N even shares of the files, such as 2/8. All N shards can write to one folder"
              + " at the same time.",
      persist = false,
      required = false)
  private String shard = "";

  /** The options in a macro's notation, such as {@code recursive filter=[*_gfp.tif]}. */
  public static BatchOptions of(String options) {
    BatchOptions parsed = new BatchOptions();
    Keys.of(BatchOptions.class).apply(options, parsed);
    return parsed;
  }

  public boolean isDryRun() {
    return dryRun;
  }

  boolean isRecursive() {
    return recursive;
  }

  boolean redoesAll() {
    return redo;
  }

  /** The extension of the results of {@code command}. */
  String extension(SuiteCommand command) {
    String usual = FileRun.extension(command);
    return format == Format.OME_TIFF && usual.equals(".tif") ? ".ome.tif" : usual;
  }

  Optional<NamePattern> pattern() {
    return pattern.trim().isEmpty() ? Optional.empty() : Optional.of(new NamePattern(pattern));
  }

  /** Differs between options that choose other files. */
  String selection() {
    return recursive + "\n" + filter + "\n" + pattern;
  }

  /** Tests a file's path under the input folder. Only a filter with a slash sees the subfolder. */
  Predicate<String> filter() {
    StringBuilder regex = new StringBuilder();
    for (String part : folded(filter).split("(?=[*?])|(?<=[*?])")) {
      regex.append(part.equals("*") ? ".*" : part.equals("?") ? "." : Pattern.quote(part));
    }
    String ends = filter.contains("*") || filter.contains("?") ? "" : ".*";
    Pattern pattern = Pattern.compile(ends + regex + ends, Pattern.DOTALL);
    boolean whole = filter.contains("/");
    return name ->
        pattern.matcher(folded(whole ? name : name.substring(name.lastIndexOf('/') + 1))).matches();
  }

  /** One spelling for the names that macOS or Windows take as the same. */
  static String folded(String name) {
    return Normalizer.normalize(name, Normalizer.Form.NFC).toLowerCase(Locale.ROOT);
  }

  Shard shard() {
    return new Shard(shard.trim().isEmpty() ? "1/1" : shard);
  }

  /** The Kth of N shards. */
  static final class Shard {
    /** From 1. */
    final int own;

    final int count;

    Shard(String text) {
      Matcher parts = Pattern.compile("\\s*(\\d{1,9})\\s*/\\s*(\\d{1,9})\\s*").matcher(text);
      String refusal = "shard must be K/N with K from 1 to N, not " + ValueText.quoted(text) + ".";
      SettingException.require(parts.matches(), refusal);
      own = Integer.parseInt(parts.group(1));
      count = Integer.parseInt(parts.group(2));
      SettingException.require(own >= 1 && own <= count, refusal);
    }
  }
}
