package org.adaptiverestoration.cli;

import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import net.imglib2.parallel.Parallelization;
import net.imglib2.parallel.TaskExecutor;
import net.imglib2.parallel.TaskExecutors;
import org.scijava.plugin.Parameter;

/** The {@code --threads} flag. */
public final class Threads {
  @Parameter(
      label = "Threads",
      description = "The most cores to use; all that the process was given when left out.",
      min = "1",
      max = "4096")
  private Integer threads;

  /** Runs {@code work} on the chosen number of threads. */
  <T> T limit(Supplier<T> work) {
    int count = threads == null ? Runtime.getRuntime().availableProcessors() : threads;
    AtomicReference<T> result = new AtomicReference<>();
    Runnable task = () -> result.set(work.get());
    try (TaskExecutor executor =
        count == 1 ? TaskExecutors.singleThreaded() : TaskExecutors.numThreads(count)) {
      Parallelization.runWithExecutor(executor, task);
    }
    return result.get();
  }
}
