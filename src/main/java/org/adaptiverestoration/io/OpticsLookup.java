package org.adaptiverestoration.io;

import ij.ImagePlus;
import ij.io.FileInfo;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;

/**
 * Gathers an image's optics. Each value comes from the first that has it of the OME-XML, the
 * suite's own record, the vendor's fields, and the names of the objective and the channel.
 */
public final class OpticsLookup {
  private OpticsLookup() {}

  /** {@code info} as a file's reader gave it, with what its Info adds to its optics. */
  public static ImageInfo ofFile(ImageInfo info) {
    OpticsRecord record = new OpticsRecord(info.text());
    ImageInfo known = add(info, record.optics(), record.marks());
    // A record already holds what the vendor's fields said, and knows which channels are left.
    if (record.optics().isEmpty()) {
      String series = seriesNamedIn(info, VendorFields.seriesNames(info.text()));
      known = withVendorFields(known, info.text(), series);
    }
    List<RecordedOptics> optics = new ArrayList<>();
    for (int c = 0; c < info.channels(); c++) {
      optics.add(ImpliedOptics.completed(known.optics(c)));
    }
    return info.withOptics(optics);
  }

  /**
   * {@code info} with what the vendor's fields, as {@code key = value} lines, add to its optics.
   */
  public static ImageInfo withVendorFields(ImageInfo info, String fields, String series) {
    return addNumbered(info, new VendorFields(fields, series).optics(info.channels()));
  }

  /** The same for an open image, to which Bio-Formats attaches the XML of its whole file. */
  static ImageInfo ofOpenImage(ImageInfo info, ImagePlus image) {
    FileInfo file = image.getOriginalFileInfo();
    if (file == null || file.description == null || !OmeXml.isOme(file.description)) {
      return ofFile(info);
    }
    OmeXml root;
    try {
      root = OmeXml.parse(file.description);
    } catch (IOException damagedXml) {
      // The pixels are open already, and need none of it.
      return ofFile(info);
    }
    List<ImageInfo> readings = new ArrayList<>();
    for (OmeXml series : candidates(root.all("Image"), info, image.getProperty("Series"))) {
      readings.add(addNumbered(info, OmeOptics.of(root, series)));
    }
    List<RecordedOptics> optics = new ArrayList<>();
    for (int c = 0; c < info.channels(); c++) {
      int channel = c;
      optics.add(
          RecordedOptics.sharedBy(
              readings.stream().map(each -> each.optics(channel)).collect(Collectors.toList())));
    }
    return ofFile(info.withOptics(optics));
  }

  /** The series that the image may be. A duplicate loses its number, but not its labels. */
  private static List<OmeXml> candidates(List<OmeXml> all, ImageInfo info, Object number) {
    if (number instanceof Integer && (Integer) number >= 0 && (Integer) number < all.size()) {
      return Collections.singletonList(all.get((Integer) number));
    }
    String name =
        seriesNamedIn(info, all.stream().map(s -> s.get("Name")).collect(Collectors.toList()));
    return all.stream()
        .filter(series -> name.isEmpty() || series.get("Name").equals(name))
        .collect(Collectors.toList());
  }

  /** The name that Bio-Formats put at the end of the first label or the title; or empty. */
  private static String seriesNamedIn(ImageInfo info, List<String> names) {
    String label = info.sliceLabels().isEmpty() ? null : info.sliceLabels().get(0);
    String text = label == null ? info.title() : label;
    return names.stream()
        .filter(name -> text.endsWith("- " + name))
        .max(Comparator.comparing(String::length))
        .orElse("");
  }

  private static ImageInfo addNumbered(ImageInfo info, List<RecordedOptics> recorded) {
    return add(info, recorded, ChannelMarks.numbered(recorded.size()));
  }

  private static ImageInfo add(ImageInfo info, List<RecordedOptics> recorded, List<String> marks) {
    List<RecordedOptics> optics = new ArrayList<>();
    for (RecordedOptics more : ChannelMarks.match(info, recorded, marks)) {
      optics.add(info.optics(optics.size()).orElse(more));
    }
    return info.withOptics(optics);
  }
}
