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

  /** Java sees the limits of cgroups and affinity, but not every cluster sets those. */
  static int granted(String slurmCpus) {
    int visible = Runtime.getRuntime().availableProcessors();
    boolean stated = slurmCpus != null && slurmCpus.matches("[1-9]\\d{0,5}");
    return stated ? Math.min(visible, Integer.parseInt(slurmCpus)) : visible;
  }

  /** Runs {@code work} on the chosen number of threads. */
  <T> T limit(Supplier<T> work) {
    int count = threads == null ? granted(System.getenv("SLURM_CPUS_PER_TASK")) : threads;
    AtomicReference<T> result = new AtomicReference<>();
    Runnable task = () -> result.set(work.get());
    try (TaskExecutor executor =
        count == 1 ? TaskExecutors.singleThreaded() : TaskExecutors.numThreads(count)) {
      Parallelization.runWithExecutor(executor, task);
    }
    return result.get();
  }
}
