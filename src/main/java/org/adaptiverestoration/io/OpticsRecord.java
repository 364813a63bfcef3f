package org.adaptiverestoration.io;

import ij.util.Tools;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.adaptiverestoration.image.Numbers;
import org.adaptiverestoration.io.RecordedOptics.Quantity;

/** The lines in which a result's Info keeps the optics, such as {@code optics.c1.na = 1.4}. */
public final class OpticsRecord {
  /** The version of this record's format. */
  private static final String FORMAT = "1";

  private static final Pattern LINE =
      Pattern.compile("(?m)^optics\\.(format|channels|c\\d+\\.\\w+) *=(.*)$\\R?");

  private final Map<String, String> values = new HashMap<>();

  /** The record in {@code text}. One of another format has no channels. */
  OpticsRecord(String text) {
    for (Matcher line = LINE.matcher(text); line.find(); ) {
      values.putIfAbsent(line.group(1), line.group(2).trim());
    }
  }

  /** {@code info} with its optics in its text, in place of any earlier record of them. */
  public static ImageInfo addedTo(ImageInfo info) {
    StringBuilder lines = new StringBuilder();
    for (int c = 0; c < info.channels(); c++) {
      RecordedOptics optics = info.optics(c);
      if (!optics.equals(RecordedOptics.UNKNOWN)) {
        for (Quantity quantity : Quantity.values()) {
          double value = optics.get(quantity);
          line(lines, c, word(quantity), Double.isNaN(value) ? "" : Numbers.exact(value));
        }
        boolean known = optics.microscope() != Microscope.UNKNOWN;
        line(lines, c, "microscope", known ? word(optics.microscope()) : "");
        line(lines, c, "transmitted", optics.isTransmitted() ? "true" : "");
        line(lines, c, "objective", optics.objective());
        line(lines, c, "name", optics.name());
        line(lines, c, "label", ChannelMarks.of(info, c));
      }
    }
    String text = without(info.text());
    if (lines.length() > 0) {
      text += text.isEmpty() || text.endsWith("\n") ? "" : "\n";
      text += "optics.format = " + FORMAT + "\noptics.channels = " + info.channels() + "\n" + lines;
    }
    return info.withText(text);
  }

  /** {@code text} without the record. */
  static String without(String text) {
    return LINE.matcher(text).replaceAll("");
  }

  private static void line(StringBuilder lines, int channel, String key, String value) {
    if (!value.isEmpty()) {
      lines.append("optics.c" + (channel + 1) + "." + key + " = " + value + "\n");
    }
  }

  private static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }

  private IntStream channels() {
    String count = values.getOrDefault("channels", "");
    boolean usable = FORMAT.equals(values.get("format")) && count.matches("\\d{1,4}");
    return IntStream.range(0, usable ? Integer.parseInt(count) : 0);
  }

  private String get(int channel, String key) {
    return values.getOrDefault("c" + (channel + 1) + "." + key, "");
  }

  /** The optics of each channel that the image had when the record was written. */
  List<RecordedOptics> optics() {
    return channels().mapToObj(this::optics).collect(Collectors.toList());
  }

  /** The {@link ChannelMarks marks} of those channels. */
  List<String> marks() {
    return channels().mapToObj(c -> get(c, "label")).collect(Collectors.toList());
  }

  private RecordedOptics optics(int c) {
    RecordedOptics optics =
        RecordedOptics.UNKNOWN
            .withTransmitted(get(c, "transmitted").equals("true"))
            .withObjective(get(c, "objective"))
            .withName(get(c, "name"));
    for (Quantity quantity : Quantity.values()) {
      optics = optics.with(quantity, Tools.parseDouble(get(c, word(quantity))));
    }
    for (Microscope kind : Microscope.values()) {
      optics = word(kind).equals(get(c, "microscope")) ? optics.withMicroscope(kind) : optics;
    }
    return optics;
  }
}
