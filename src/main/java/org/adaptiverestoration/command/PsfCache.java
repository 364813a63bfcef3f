package org.adaptiverestoration.command;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** The last few PSFs that a command made, under everything that they depend on. */
final class PsfCache {
  private static final int MOST_ENTRIES = 8;

  private final Map<List<Object>, FoundPsf> made = new LinkedHashMap<>(16, 0.75f, true);

  synchronized FoundPsf get(Supplier<FoundPsf> maker, Object... inputs) {
    FoundPsf found = made.computeIfAbsent(Arrays.asList(inputs), key -> maker.get());
    if (made.size() > MOST_ENTRIES) {
      made.remove(made.keySet().iterator().next());
    }
    return found;
  }
}
