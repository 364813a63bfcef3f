package org.adaptiverestoration.io;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.adaptiverestoration.io.RecordedOptics.Quantity;

/**
 * Tells which recorded channel each channel of an image is. ImageJ copies the Info and the OME-XML
 * unchanged when channels are split, reordered or duplicated, but slice labels move with their
 * planes. A channel's mark is the "c:2/4" in Bio-Formats' labels, or else its first label.
 */
public final class ChannelMarks {
  private static final Pattern NUMBERED = Pattern.compile("(?<!\\S)c:\\d+/\\d+");

  private ChannelMarks() {}

  /** Empty if the channel has no label of its own. */
  static String of(ImageInfo image, int channel) {
    if (image.sliceLabels().isEmpty() || image.type() == PixelType.RGB) {
      return "";
    }
    String label = Objects.toString(image.sliceLabels().get(channel), "").split("\\R", -1)[0];
    Matcher numbered = NUMBERED.matcher(label);
    return numbered.find() ? numbered.group() : label.trim();
  }

  /** {@code image} with its channels' names as labels; with numbers if only their optics differ. */
  public static ImageInfo labelled(ImageInfo image) {
    List<RecordedOptics> optics =
        IntStream.range(0, image.channels()).mapToObj(image::optics).collect(Collectors.toList());
    List<String> names = optics.stream().map(RecordedOptics::name).collect(Collectors.toList());
    if (names.stream().allMatch(String::isEmpty)) {
      if (optics.stream().distinct().count() == 1) {
        return image;
      }
      names = numbered(image.channels());
    }
    List<String> labels = new ArrayList<>();
    while (labels.size() < image.stackSize()) {
      labels.addAll(names);
    }
    return image.withSliceLabels(labels);
  }

  /** The marks that Bio-Formats gives to {@code count} channels. */
  static List<String> numbered(int count) {
    return IntStream.rangeClosed(1, count)
        .mapToObj(c -> "c:" + c + "/" + count)
        .collect(Collectors.toList());
  }

  /**
   * The optics of each channel of {@code image}. One that cannot be traced to a recorded channel
   * gets only what they all share.
   */
  static List<RecordedOptics> match(
      ImageInfo image, List<RecordedOptics> recorded, List<String> marks) {
    int[] traced = new int[image.channels()];
    Arrays.setAll(
        traced,
        c -> {
          String mark = of(image, c);
          boolean unique = !mark.isEmpty() && Collections.frequency(marks, mark) == 1;
          return unique ? marks.indexOf(mark) : -1;
        });
    if (recorded.size() == traced.length && Arrays.stream(traced).allMatch(c -> c < 0)) {
      return recorded;
    }
    RecordedOptics shared = RecordedOptics.sharedBy(recorded);
    RecordedOptics untraced =
        traced.length <= recorded.size()
            ? shared
            : shared
                .with(Quantity.EMISSION, Double.NaN)
                .with(Quantity.EXCITATION, Double.NaN)
                .withTransmitted(false)
                .withName("");
    return Arrays.stream(traced)
        .mapToObj(c -> c < 0 ? untraced : recorded.get(c))
        .collect(Collectors.toList());
  }
}
