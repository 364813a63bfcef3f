package org.adaptiverestoration.batch;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import org.adaptiverestoration.command.job.Job;
import org.adaptiverestoration.io.formats.ImageFile;

/**
 * The names of the results for one folder. They follow from its listing alone, so every shard and
 * every filter finds the same ones, and no two are equal even where letter case does not count.
 */
final class OutputNames {
  private final String extension;
  private final Map<String, String> stems = new HashMap<>();
  private final TreeSet<String> taken = new TreeSet<>();

  /** For the {@code images} of a folder whose output also holds the {@code reserved} names. */
  OutputNames(Collection<String> images, Collection<String> reserved, String extension) {
    this.extension = extension;
    reserved.stream()
        .map(BatchOptions::folded)
        .filter(name -> name.endsWith(extension))
        .forEach(name -> taken.add(Job.stem(name)));
    List<String> sorted = new ArrayList<>(images);
    // Of a.png and a.tif, the second keeps its name.
    sorted.sort(
        Comparator.comparing((String name) -> !name.equals(Job.stem(name) + ".tif"))
            .thenComparing(ImageFile::isVendorName)
            .thenComparing(Comparator.naturalOrder()));
    for (String image : sorted) {
      claim(
          image,
          ImageFile.isVendorName(image)
              ? image.substring(0, image.lastIndexOf('.'))
              : Job.stem(image));
    }
    for (String image : sorted) {
      for (int n = 1; !stems.containsKey(image); n++) {
        claim(image, image.replace('.', '_') + (n == 1 ? "" : "_" + n));
      }
    }
  }

  private void claim(String image, String stem) {
    // A stem such as "a.ome" would lose its ending again in the names of further outputs.
    if (Job.stem(stem + extension).equals(stem) && taken.add(BatchOptions.folded(stem))) {
      stems.put(image, stem);
    }
  }

  String main(String image) {
    return stems.get(image) + extension;
  }

  /**
   * The name for one of the outputs of {@code image}. That is {@code wanted}, such as
   * a-series1.tif, unless another input is called a-series1; then it is a(1)-series1.tif.
   */
  String free(String image, String wanted) {
    String stem = stems.get(image);
    String ending = wanted.substring(stem.length());
    boolean clash = false;
    for (int end = stem.length() + 1; end < wanted.length(); end++) {
      boolean boundary =
          wanted.charAt(end) == '-'
              || end == wanted.lastIndexOf('.')
              || end == Job.stem(wanted).length();
      clash |= boundary && taken.contains(BatchOptions.folded(wanted.substring(0, end)));
    }
    if (!clash) {
      return wanted;
    }
    for (int n = 1; ; n++) {
      String other = stem + "(" + n + ")";
      String next = taken.ceiling(BatchOptions.folded(other));
      if (next == null || !next.startsWith(BatchOptions.folded(other))) {
        return other + ending;
      }
    }
  }
}
