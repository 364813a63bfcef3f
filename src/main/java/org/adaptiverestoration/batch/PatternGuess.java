package org.adaptiverestoration.batch;

import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Notices a folder that has a file for each plane, and finds the pattern of its names. */
final class PatternGuess {
  /** The letters that programs put before the number on each of {@link NamePattern#AXES}. */
  private static final List<Pattern> NUMBERS =
      Stream.of("channel|ch|c|w", "slice|zstep|z", "timepoint|time|frame|sk|t")
          .map(
              letters -> Pattern.compile("(?i)[-_ .]?(?<![a-z])(?:" + letters + ")[-_]?(\\d{1,9})"))
          .collect(Collectors.toList());

  /** Opera and Operetta, whose slice is the only one that is called p. */
  private static final Pattern HARMONY = Pattern.compile("r\\d+c\\d+f\\d+p\\d+-ch\\d+sk\\d+fk.*");

  private PatternGuess() {}

  /** A pattern that would gather most of the files of these names into stacks or time series. */
  static Optional<NamePattern> of(Collection<String> names) {
    Map<String, Long> guesses =
        names.stream()
            .map(name -> name.substring(name.lastIndexOf('/') + 1))
            .map(PatternGuess::patternOf)
            .collect(Collectors.groupingBy(guess -> guess, TreeMap::new, Collectors.counting()));
    return guesses.entrySet().stream()
        .filter(guess -> 2 * guess.getValue() > names.size() && !guess.getKey().isEmpty())
        .map(guess -> new NamePattern(guess.getKey()))
        .filter(pattern -> joinsPlanes(pattern, names))
        .findFirst();
  }

  /** Empty if the name has no such numbers. */
  private static String patternOf(String name) {
    if (HARMONY.matcher(name).matches()) {
      return "{name}p{z}-ch{c}sk{t}fk*";
    }
    SortedMap<Integer, MatchResult> found = new TreeMap<>();
    Map<MatchResult, Character> axes = new HashMap<>();
    for (int axis = 0; axis < NUMBERS.size(); axis++) {
      MatchResult last = null;
      for (Matcher number = NUMBERS.get(axis).matcher(name); number.find(); ) {
        // C03 is a well, unless it ends the name.
        boolean well = number.group().matches(".?C\\d\\d") && !name.startsWith(".", number.end());
        last = well ? last : number.toMatchResult();
      }
      if (last != null) {
        found.put(last.start(), last);
        axes.put(last, NamePattern.AXES.charAt(axis));
      }
    }
    if (found.isEmpty() || name.substring(found.firstKey()).matches("(?s).*[{}*\\\\].*")) {
      return "";
    }
    StringBuilder pattern = new StringBuilder(found.firstKey() > 0 ? "{name}" : "");
    int done = found.firstKey();
    for (MatchResult number : found.values()) {
      pattern.append(otherNumbersAsNames(name.substring(done, number.start(1))));
      pattern.append('{').append(axes.get(number)).append('}');
      done = number.end();
    }
    int dot = Math.max(done, name.lastIndexOf('.'));
    return pattern + otherNumbersAsNames(name.substring(done, dot)) + name.substring(dot);
  }

  /** A site or position tells stacks apart. */
  private static String otherNumbersAsNames(String text) {
    return text.replaceAll("\\d+", "{name}");
  }

  /** Channels alone are restored separately anyway. */
  private static boolean joinsPlanes(NamePattern pattern, Collection<String> names) {
    Set<List<Object>> channels = new HashSet<>();
    return names.stream()
        .map(pattern::match)
        .filter(Optional::isPresent)
        .anyMatch(
            match -> !channels.add(Arrays.asList(match.get().stack, match.get().place.get(0))));
  }
}
