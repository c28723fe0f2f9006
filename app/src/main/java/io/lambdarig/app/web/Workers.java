package io.lambdarig.app.web;

import io.lambdarig.device.Threads;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.Executor;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/**
 * A thread for each request, taken back from a client that stops sending or reading. The JDK's
 * server has no timeout that spares a stream, but its sockets close when their thread is
 * interrupted.
 */
final class Workers implements Executor, AutoCloseable {
  private static final int MOST_THREADS = 256;
  private static final long PATIENCE_SECONDS = 20;
  private static final long NEVER_SECONDS = TimeUnit.DAYS.toSeconds(1);
  private static final long IDLE_WAIT_NANOS = TimeUnit.SECONDS.toNanos(1);

  private final long patienceNanos;
  private final Map<Thread, Long> deadlines = new HashMap<>();
  private final ThreadPoolExecutor pool =
      new ThreadPoolExecutor(
          0, MOST_THREADS, 10, TimeUnit.SECONDS, new SynchronousQueue<>(), Threads.named("http"));
  private final ScheduledExecutorService timer =
      new ScheduledThreadPoolExecutor(1, Threads.named("http"));

  Workers() {
    this(TimeUnit.SECONDS.toNanos(PATIENCE_SECONDS));
  }

  @SuppressWarnings("FutureReturnValueIgnored") // The sweep cannot fail, and close() ends it.
  Workers(long patienceNanos) {
    this.patienceNanos = patienceNanos;
    timer.scheduleWithFixedDelay(this::sweep, 0, patienceNanos / 4, TimeUnit.NANOSECONDS);
  }

  @Override
  public void execute(Runnable exchange) {
    pool.execute(
        () -> {
          progress();
          try {
            exchange.run();
          } finally {
            done();
          }
        });
  }

  /** The calling thread's client has made progress, and has a while to make more. */
  void progress() {
    allow(patienceNanos);
  }

  /** The calling thread is at work of its own, until the next {@link #progress}. */
  void busy() {
    allow(TimeUnit.SECONDS.toNanos(NEVER_SECONDS));
  }

  /** Waits a moment for the requests in hand. */
  synchronized void awaitIdle() {
    long end = System.nanoTime() + IDLE_WAIT_NANOS;
    try {
      while (!deadlines.isEmpty() && end - System.nanoTime() > 0) {
        TimeUnit.NANOSECONDS.timedWait(this, end - System.nanoTime());
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  @Override
  public void close() {
    timer.shutdownNow();
    pool.shutdownNow();
  }

  private synchronized void allow(long nanos) {
    deadlines.put(Thread.currentThread(), System.nanoTime() + nanos);
  }

  private synchronized void done() {
    deadlines.remove(Thread.currentThread());
    notifyAll();
  }

  private synchronized void sweep() {
    long now = System.nanoTime();
    deadlines.forEach(
        (thread, deadline) -> {
          if (now - deadline > 0) {
            thread.interrupt();
          }
        });
  }
}
