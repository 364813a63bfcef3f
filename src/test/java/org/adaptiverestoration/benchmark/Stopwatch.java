package org.adaptiverestoration.benchmark;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.List;
import net.imglib2.parallel.Parallelization;
import org.adaptiverestoration.image.Progress;

/** Measures the time and the memory of a piece of work. */
final class Stopwatch {
  private static final long NANOS_BETWEEN_COLLECTIONS = 100_000_000;

  private Stopwatch() {}

  static double seconds(int threads, Runnable work) {
    System.gc();
    long start = System.nanoTime();
    Parallelization.runWithNumThreads(threads, work);
    return (System.nanoTime() - start) / 1e9;
  }

  static double median(List<Double> values) {
    List<Double> sorted = values.stream().sorted().toList();
    return (sorted.get(sorted.size() / 2) + sorted.get((sorted.size() - 1) / 2)) / 2;
  }

  /** The most bytes that {@code work} keeps alive, found by collecting garbage while it runs. */
  static long peakHeap(int threads, Runnable work) {
    long before = liveBytes();
    var sampler =
        new Progress.Monitor() {
          private long peak = before;
          private long due;

          @Override
          public void show(double fraction) {
            sample();
          }

          @Override
          public boolean isCancelled() {
            sample();
            return false;
          }

          private synchronized void sample() {
            if (due == 0 || System.nanoTime() > due) {
              peak = Math.max(peak, liveBytes());
              due = System.nanoTime() + NANOS_BETWEEN_COLLECTIONS;
            }
          }
        };
    Progress.monitored(sampler, () -> seconds(threads, work));
    return sampler.peak - before;
  }

  /** All the bytes that {@code work} allocates, on one thread. */
  static long allocated(Runnable work) {
    var threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long before = threads.getCurrentThreadAllocatedBytes();
    Parallelization.runSingleThreaded(work);
    return threads.getCurrentThreadAllocatedBytes() - before;
  }

  private static long liveBytes() {
    System.gc();
    return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
  }
}
