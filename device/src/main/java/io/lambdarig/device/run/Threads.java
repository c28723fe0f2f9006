package io.lambdarig.device.run;

import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;

/** The live path's threads. They are daemons, so that one that hangs cannot hold up the exit. */
final class Threads {
  private Threads() {}

  static <T> Future<T> start(String name, Callable<T> job) {
    FutureTask<T> task = new FutureTask<>(job);
    daemon(name, task).start();
    return task;
  }

  /** One thread that does jobs in the order given. */
  static ExecutorService worker(String name) {
    return Executors.newSingleThreadExecutor(job -> daemon(name, job));
  }

  private static Thread daemon(String name, Runnable job) {
    Thread thread = new Thread(job, "lambdarig-" + name);
    thread.setDaemon(true);
    return thread;
  }
}
