package org.adaptiverestoration.image;

import java.util.function.Supplier;

/**
 * Progress and cancellation of the work on the calling thread. Like ImgLib2's {@code
 * Parallelization} it is ambient, so that no method has to pass it on; every {@link Parallel} loop
 * checks it.
 */
public final class Progress {
  /** Receives progress and says when to stop. Its methods may be called from any thread. */
  public interface Monitor {
    /** Shows that {@code fraction}, from 0 to 1, of the work is done. */
    void show(double fraction);

    /** The same, with what is being done, such as "channel 2 of 3, iteration 12"; or empty. */
    default void show(double fraction, String activity) {
      show(fraction);
    }

    boolean isCancelled();
  }

  private static final ThreadLocal<Progress> CURRENT =
      ThreadLocal.withInitial(() -> new Progress(null, 0, 0, ""));

  private final Monitor monitor;
  private final double start;
  private final double span;
  private final String activity;

  private Progress(Monitor monitor, double start, double span, String activity) {
    this.monitor = monitor;
    this.start = start;
    this.span = span;
    this.activity = activity;
  }

  /** Runs {@code work} under {@code monitor}. */
  public static <T> T monitored(Monitor monitor, Supplier<T> work) {
    return new Progress(monitor, 0, 1, "").during(work);
  }

  /** Runs {@code work} as the part of the current task between two fractions. */
  public static <T> T part(double from, double to, Supplier<T> work) {
    Progress whole = CURRENT.get();
    T result =
        new Progress(
                whole.monitor,
                whole.start + from * whole.span,
                (to - from) * whole.span,
                whole.activity)
            .during(work);
    report(to);
    return result;
  }

  /** Like {@link #part}, for work with no result. */
  public static void runPart(double from, double to, Runnable work) {
    part(
        from,
        to,
        () -> {
          work.run();
          return null;
        });
  }

  /** Runs {@code work} under a name that users see, such as "channel 2 of 3"; it may be empty. */
  public static void named(String name, Runnable work) {
    Progress outer = CURRENT.get();
    String gap = outer.activity.isEmpty() || name.isEmpty() ? "" : ", ";
    new Progress(outer.monitor, outer.start, outer.span, outer.activity + gap + name)
        .during(
            () -> {
              work.run();
              return null;
            });
  }

  /** Like {@link #report}, after the iteration of that number, counted from 1. */
  public static void reportIteration(int number, double fraction) {
    named("iteration " + number, () -> report(fraction));
  }

  /** Reports the finished fraction of the current task, and stops if the user asked to. */
  public static void report(double fraction) {
    Progress progress = CURRENT.get();
    progress.stopIfCancelled();
    if (progress.monitor != null && progress.span > 0) {
      progress.monitor.show(
          progress.start + Math.min(1, fraction) * progress.span, progress.activity);
    }
  }

  /** Throws {@link CancelledException} if the user asked to stop. */
  public static void checkCancelled() {
    CURRENT.get().stopIfCancelled();
  }

  /** The current cancellation without its progress, for the tasks of a parallel loop. */
  static Progress silent() {
    return new Progress(CURRENT.get().monitor, 0, 0, "");
  }

  void stopIfCancelled() {
    if (monitor != null && monitor.isCancelled() || Thread.currentThread().isInterrupted()) {
      throw new CancelledException();
    }
  }

  <T> T during(Supplier<T> work) {
    Progress outer = CURRENT.get();
    CURRENT.set(this);
    try {
      return work.get();
    } finally {
      CURRENT.set(outer);
    }
  }
}
