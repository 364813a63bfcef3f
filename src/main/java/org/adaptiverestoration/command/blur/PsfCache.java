package org.adaptiverestoration.command.blur;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** The last few PSFs that a command made, so that a batch makes each once for all its files. */
public final class PsfCache {
  private static final int MOST_ENTRIES = 8;
  private static final long MOST_VOXELS = 1 << 26;

  private final Map<List<Object>, FoundPsf> made = new LinkedHashMap<>(16, 0.75f, true);

  /** {@code inputs} are everything that the PSF depends on. */
  synchronized FoundPsf get(Supplier<FoundPsf> maker, Object... inputs) {
    FoundPsf found = made.computeIfAbsent(Arrays.asList(inputs), key -> maker.get());
    while (made.size() > MOST_ENTRIES || made.size() > 1 && voxels() > MOST_VOXELS) {
      made.remove(made.keySet().iterator().next());
    }
    return found;
  }

  private long voxels() {
    return made.values().stream().mapToLong(found -> found.psf().shape().count()).sum();
  }
}
