package org.adaptiverestoration.io.tiff;

import ij.measure.Calibration;
import ij.util.Tools;
import java.io.IOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.adaptiverestoration.io.ImageInfo;
import org.adaptiverestoration.io.LengthUnits;

/**
 * The lists in which ImageJ2's SCIFIO describes its axes, the fastest first. The lines that it adds
 * for ImageJ 1 give the sizes, but not the order.
 */
final class ScifioAxes {
  private static final List<String> KNOWN =
      Arrays.asList("X", "Y", "Channel", "Z", "Time", "Unknown");
  private static final String LETTERS = "XYCZT" + ShapedTiff.UNNAMED;

  private final ImageJDescription description;
  private final List<String> axes;

  ScifioAxes(ImageJDescription description) {
    this.description = description;
    this.axes = description.list("axes");
  }

  /** Empty if there are no such lists. */
  Optional<ShapedTiff> array(TiffPage first) throws IOException {
    if (axes.size() < 2 || description.list("lengths").size() != axes.size()) {
      return Optional.empty();
    }
    List<Integer> order = IntStream.range(0, axes.size()).boxed().collect(Collectors.toList());
    if (first.samples() > 1) {
      // The samples of a page lie as the page says, wherever the list has them.
      if (!item("lengths", "Channel").equals(Integer.toString(first.samples()))) {
        return Optional.empty();
      }
      Integer channel = axes.indexOf("Channel");
      order.remove(channel);
      order.add(first.isPlanar() ? Math.min(2, order.size()) : 0, channel);
    }
    Collections.reverse(order);
    List<String> lengths = description.list("lengths");
    long[] sizes =
        order.stream().mapToLong(i -> (long) Tools.parseDouble(lengths.get(i))).toArray();
    String names = order.stream().map(i -> letter(axes.get(i))).collect(Collectors.joining());
    return ShapedTiff.of(first, sizes, names, false);
  }

  /** Axes such as lifetime or angle make separate series. */
  private static String letter(String axis) {
    int known = KNOWN.indexOf(axis.replaceFirst("^Unknown.*", "Unknown"));
    return known < 0 ? "P" : LETTERS.substring(known, known + 1);
  }

  /** {@code info} with the scales. SCIFIO's resolution tags take every unit for micrometres. */
  ImageInfo calibrated(ImageInfo info) {
    if (!axes.contains("X")) {
      return info;
    }
    ImageInfo sized = info.withVoxelSize(micrometres("X"), micrometres("Y"), micrometres("Z"));
    Calibration calibration = sized.calibration();
    if (scale("Time") > 0 && !item("units", "Time").matches("|null")) {
      calibration.frameInterval = scale("Time");
      calibration.setTimeUnit(item("units", "Time"));
    }
    return sized.withCalibration(calibration);
  }

  private double micrometres(String axis) {
    return LengthUnits.tidy(LengthUnits.measured(Math.abs(scale(axis)), item("units", axis)));
  }

  private double scale(String axis) {
    return Tools.parseDouble(item("scales", axis));
  }

  private String item(String key, String axis) {
    List<String> items = description.list(key);
    return axes.contains(axis) && items.size() == axes.size() ? items.get(axes.indexOf(axis)) : "";
  }
}
