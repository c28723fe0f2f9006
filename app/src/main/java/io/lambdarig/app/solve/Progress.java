package io.lambdarig.app.solve;

import java.time.Duration;
import java.util.Timer;
import java.util.TimerTask;
import java.util.function.Consumer;
import java.util.function.LongSupplier;

/**
 * Passes on lines of progress, and adds one whenever a step that has nothing to tell, such as a
 * large factorisation, lasts long.
 */
final class Progress implements Consumer<String>, AutoCloseable {
  private static final Duration LONGEST_SILENCE = Duration.ofSeconds(5);

  private final Consumer<String> out;
  private final Timer timer = new Timer("progress", true);
  private final LongSupplier clockNanos;
  private final long startNanos;
  private long lastNanos;
  private boolean closed;

  Progress(Consumer<String> out, LongSupplier clockNanos) {
    this.out = out;
    this.clockNanos = clockNanos;
    startNanos = clockNanos.getAsLong();
    lastNanos = startNanos;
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
    lastNanos = clockNanos.getAsLong();
    out.accept(line);
  }

  synchronized void breakSilence() {
    long now = clockNanos.getAsLong();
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
