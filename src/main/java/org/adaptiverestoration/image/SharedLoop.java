package org.adaptiverestoration.image;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import net.imglib2.parallel.Parallelization;

/**
 * One parallel loop, whose threads each take the next free index. The caller works too and waits
 * for indices, not threads, so a busy pool slows the loop but cannot block it.
 */
final class SharedLoop<S> {
  private static final int SPINS_BEFORE_SLEEP = 200;

  private final int count;
  private final Supplier<S> scratch;
  private final ObjIntConsumer<S> task;
  private final Progress progress = Progress.silent();
  private final AtomicInteger next = new AtomicInteger();
  private final AtomicReference<Throwable> failure = new AtomicReference<>();
  private final CountDownLatch unfinished;

  SharedLoop(int count, Supplier<S> scratch, ObjIntConsumer<S> task) {
    this.count = count;
    this.scratch = scratch;
    this.task = task;
    this.unfinished = new CountDownLatch(count);
  }

  /** Returns when no task is running any more, and rethrows the first failure. */
  void run(ExecutorService pool, int threads) {
    for (int helper = 1; helper < threads; helper++) {
      pool.execute(this::work);
    }
    work();
    awaitOthers();
    Throwable thrown = failure.get();
    if (thrown instanceof Error) {
      throw (Error) thrown;
    } else if (thrown != null) {
      throw (RuntimeException) thrown;
    }
  }

  private void work() {
    Runnable takeTasks = () -> progress.during(this::takeTasks);
    Parallelization.runSingleThreaded(takeTasks);
  }

  private Void takeTasks() {
    S own = null;
    for (int index = next.getAndIncrement(); index < count; index = next.getAndIncrement()) {
      try {
        if (failure.get() == null) {
          progress.stopIfCancelled();
          own = own == null ? scratch.get() : own;
          task.accept(own, index);
        }
      } catch (RuntimeException | Error e) {
        failure.compareAndSet(null, e);
      } finally {
        unfinished.countDown();
      }
    }
    return null;
  }

  private void awaitOthers() {
    // The last task usually ends sooner than a sleeping thread would wake.
    for (int spin = 0; spin < SPINS_BEFORE_SLEEP && unfinished.getCount() > 0; spin++) {
      Thread.yield();
    }
    boolean interrupted = false;
    while (unfinished.getCount() > 0) {
      try {
        unfinished.await();
      } catch (InterruptedException e) {
        interrupted = true;
        failure.compareAndSet(null, new CancelledException());
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
