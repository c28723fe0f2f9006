package io.lambdarig.solver.block;

import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;

/**
 * Shares numbered tasks between the caller and some pooled threads. A batch lasts a millisecond or
 * so, too short for a parallel stream's fixed split to balance, so each thread takes the next task.
 */
record Crew(int threads) {
  static final Crew ALL_CORES = new Crew(Runtime.getRuntime().availableProcessors());

  /** A sweep of fewer nodes is over before another thread has woken. */
  private static final int LEAST_SHARED_NODES = 2000;

  static Crew forGrid(Grid grid) {
    return grid.nodes() < LEAST_SHARED_NODES ? new Crew(1) : ALL_CORES;
  }

  /** Runs tasks 0 to count − 1 and returns when all have ended. */
  @SuppressWarnings("ThreadPriorityCheck") // The yield only saves time; nothing relies on it.
  void run(int count, IntConsumer task) {
    AtomicInteger next = new AtomicInteger();
    Runnable work =
        () -> {
          for (int k = next.getAndIncrement(); k < count; k = next.getAndIncrement()) {
            task.accept(k);
          }
        };
    ForkJoinTask<?>[] helpers = new ForkJoinTask<?>[Math.max(0, Math.min(threads, count) - 1)];
    for (int k = 0; k < helpers.length; k++) {
      helpers[k] = ForkJoinPool.commonPool().submit(work);
    }
    work.run();
    for (int k = helpers.length - 1; k >= 0; k--) {
      if (!helpers[k].tryUnfork()) {
        while (!helpers[k].isDone()) {
          Thread.yield(); // It is on its last task, which is shorter than a sleep and a waking.
        }
        helpers[k].join();
      }
    }
  }
}
