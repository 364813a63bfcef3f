package org.adaptiverestoration.release;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;

/**
 * All that other people's programs may rely on, as facts about subjects. Its text has a line for
 * each subject, with tabs between the subject and its facts.
 */
final class Surface {
  private final Map<String, Set<String>> facts = new TreeMap<>();

  /** Prints the surface of the suite on the class path: a release's jar gives its listing. */
  public static void main(String[] args) throws IOException {
    System.out.print(current(Files.createTempDirectory("surface")));
    System.exit(0);
  }

  /** The surface of the classes under test, which write into {@code scratch}. */
  static Surface current(Path scratch) throws IOException {
    Surface surface = new Surface();
    DeclaredSurface.addTo(surface);
    new PrintedSurface(surface, scratch).add();
    return surface;
  }

  static Surface parse(String text) {
    Surface surface = new Surface();
    text.lines()
        .map(line -> List.of(line.split("\t")))
        .forEach(cells -> surface.add(cells.get(0), cells.subList(1, cells.size())));
    return surface;
  }

  void add(String subject, Collection<String> more) {
    if (!more.isEmpty()) {
      facts.computeIfAbsent(subject, name -> new TreeSet<>()).addAll(more);
    }
  }

  void add(String subject, String fact) {
    add(subject, List.of(fact));
  }

  /** The facts of this surface that {@code later} lacks. It may have any others. */
  List<String> lostIn(Surface later) {
    List<String> lost = new ArrayList<>();
    facts.forEach(
        (subject, own) ->
            own.stream()
                .filter(fact -> !later.facts.getOrDefault(subject, Set.of()).contains(fact))
                .forEach(fact -> lost.add(subject + ": " + fact)));
    return lost;
  }

  @Override
  public String toString() {
    return facts.entrySet().stream()
        .map(subject -> subject.getKey() + "\t" + String.join("\t", subject.getValue()) + "\n")
        .collect(Collectors.joining());
  }
}
