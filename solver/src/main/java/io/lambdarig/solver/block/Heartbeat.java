package io.lambdarig.solver.block;

import java.util.function.Consumer;
import java.util.function.LongSupplier;

/** Passes on lines of progress, and adds one of its own when work goes on without any. */
final class Heartbeat implements Consumer<String> {
  private static final long NANOS_PER_SECOND = 1_000_000_000;
  private static final long LONGEST_SILENCE_NANOS = 20 * NANOS_PER_SECOND;

  private final Consumer<String> progress;
  private final LongSupplier clockNanos;
  private final long startNanos;
  private long lastLineNanos;

  Heartbeat(Consumer<String> progress, LongSupplier clockNanos) {
    this.progress = progress;
    this.clockNanos = clockNanos;
    startNanos = clockNanos.getAsLong();
    lastLineNanos = startNanos;
  }

  @Override
  public void accept(String line) {
    lastLineNanos = clockNanos.getAsLong();
    progress.accept(line);
  }

  /** Some work has been done. */
  void beat() {
    long now = clockNanos.getAsLong();
    if (now - lastLineNanos >= LONGEST_SILENCE_NANOS) {
      accept("Still working, after " + (now - startNanos) / NANOS_PER_SECOND + " s");
    }
  }
}
