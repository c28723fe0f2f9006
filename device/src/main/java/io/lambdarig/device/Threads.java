package io.lambdarig.device;

import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.ThreadFactory;

/** The controller's threads. They are daemons, so that one that hangs cannot hold up the exit. */
public final class Threads {
  private Threads() {}

  /** Starts a job whose answer, or failure, the caller collects. */
  public static <T> Future<T> start(String name, Callable<T> job) {
    FutureTask<T> task = new FutureTask<>(job);
    detach(name, task);
    return task;
  }

  /** Starts a job that nobody waits for. */
  public static void detach(String name, Runnable job) {
    named(name).newThread(job).start();
  }

  /** One thread that does jobs in the order given. */
  public static ExecutorService worker(String name) {
    return Executors.newSingleThreadExecutor(named(name));
  }

  public static ThreadFactory named(String name) {
    return job -> {
      Thread thread = new Thread(job, "lambdarig-" + name);
      thread.setDaemon(true);
      return thread;
    };
  }
}
