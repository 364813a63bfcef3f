package org.adaptiverestoration.io.tiff;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.adaptiverestoration.io.FileErrors;
import org.adaptiverestoration.io.ForeignFormatException;
import org.adaptiverestoration.io.Limits;
import org.adaptiverestoration.io.PlaneSource;

/** A Micro-Manager stack without OME-XML, where each page gives its own coordinates as JSON. */
final class MicroManagerTiff {
  private static final Pattern COORDINATE =
      Pattern.compile("\"(Position|Frame|Slice|Channel)Index\"\\s*:\\s*\"?(\\d{1,9})");
  private static final List<String> AXES = Arrays.asList("Position", "Channel", "Slice", "Frame");

  private MicroManagerTiff() {}

  /** One series for each stage position. */
  static List<PlaneSource> series(List<TiffDirectory> directories) throws IOException {
    Map<Integer, Map<List<Integer>, TiffPage>> positions = new TreeMap<>();
    for (TiffPage page : PageStack.pages(directories)) {
      Integer[] at = {0, 0, 0, 0};
      for (Matcher found = COORDINATE.matcher(page.tags().text(Tag.MICRO_MANAGER));
          found.find(); ) {
        at[AXES.indexOf(found.group(1))] = Integer.valueOf(found.group(2));
      }
      Map<List<Integer>, TiffPage> planes = positions.computeIfAbsent(at[0], p -> new HashMap<>());
      if (planes.put(Arrays.asList(at[1], at[2], at[3]), page) != null) {
        throw new ForeignFormatException("is a Micro-Manager file whose axes are not recorded");
      }
    }
    List<PlaneSource> series = new ArrayList<>();
    for (Map<List<Integer>, TiffPage> planes : positions.values()) {
      series.add(position(planes));
    }
    return series;
  }

  private static PlaneSource position(Map<List<Integer>, TiffPage> planes) throws IOException {
    int[][] used = new int[3][];
    Arrays.setAll(
        used,
        axis ->
            planes.keySet().stream().mapToInt(at -> at.get(axis)).distinct().sorted().toArray());
    int expected = Limits.planes(used[0].length, used[1].length, used[2].length);
    if (planes.size() < expected) {
      throw FileErrors.truncated("a position has " + planes.size() + " of " + expected + " planes");
    }
    TiffPage any = planes.values().iterator().next();
    int samples = any.samples();
    return PageStack.source(
        any,
        used[0].length * samples,
        used[1].length,
        used[2].length,
        (c, z, t) ->
            planes
                .get(Arrays.asList(used[0][c / samples], used[1][z], used[2][t]))
                .plane(c % samples, 0));
  }
}
