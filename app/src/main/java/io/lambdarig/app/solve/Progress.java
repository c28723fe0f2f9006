package io.lambdarig.app.solve;

import java.time.Duration;
import java.util.Timer;
import java.util.TimerTask;
import java.util.function.Consumer;

/**
 * Passes on lines of progress, and adds one whenever a step that has nothing to tell, such as a
 * large factorisation, lasts long.
 */
final class Progress implements Consumer<String>, AutoCloseable {
  private static final Duration LONGEST_SILENCE = Duration.ofSeconds(5);

  private final Consumer<String> out;
  private final Timer timer = new Timer("progress", true);
  private final long startNanos = System.nanoTime();
  private long lastNanos = startNanos;
  private boolean closed;

  Progress(Consumer<String> out) {
    this.out = out;
    timer.schedule(
        new TimerTask() {
          @Override
          public void run() {
            breakSilence();
          }
        },
        LONGEST_SILENCE.toMillis(),
        1000);
  }

  @Override
  public synchronized void accept(String line) {
    lastNanos = System.nanoTime();
    out.accept(line);
  }

  private synchronized void breakSilence() {
    long now = System.nanoTime();
    if (!closed && now - lastNanos >= LONGEST_SILENCE.toNanos()) {
      accept(
          "Still working after "
              + Duration.ofNanos(now - startNanos).toSeconds()
              + " s. A coarser mesh or fewer unknowns would be quicker.");
    }
  }

  @Override
  public synchronized void close() {
    closed = true;
    timer.cancel();
  }
}
