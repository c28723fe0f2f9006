package io.lambdarig.app.live;

import io.lambdarig.device.Threads;
import io.lambdarig.protocol.message.Sample;
import io.lambdarig.solver.result.Estimate;
import java.util.Objects;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Calls a program's own code on a thread apart. Automatic heating and the precision goal wait for
 * the estimates, so nothing that a program does may hold those up.
 */
final class ProgramListener {
  private final Consumer<Sample> samples;
  private final Consumer<Estimate> estimates;
  private final Consumer<String> warnings;
  private final ExecutorService thread = Threads.worker("listener");
  private final AtomicReference<@Nullable Estimate> waiting = new AtomicReference<>();
  private boolean failureTold;

  ProgramListener(
      Consumer<Sample> samples, Consumer<Estimate> estimates, Consumer<String> warnings) {
    this.samples = samples;
    this.estimates = estimates;
    this.warnings = warnings;
  }

  /** Takes the place of an estimate that is still waiting, so a slow listener gets the newest. */
  void estimate(Estimate newest) {
    if (waiting.getAndSet(newest) == null) {
      later(() -> estimates.accept(Objects.requireNonNull(waiting.getAndSet(null))));
    }
  }

  void sample(Sample sample) {
    later(() -> samples.accept(sample));
  }

  void warning(String sentence) {
    later(() -> warnings.accept(sentence));
  }

  /** Returns once the program has had all that was given, or this thread is interrupted. */
  void finish() {
    thread.shutdown();
    try {
      thread.awaitTermination(Long.MAX_VALUE, TimeUnit.NANOSECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void later(Runnable call) {
    try {
      thread.execute(() -> shielded(call));
    } catch (RejectedExecutionException afterTheEnd) {
      // The result repeats a run's warnings.
    }
  }

  private void shielded(Runnable call) {
    try {
      call.run();
    } catch (Throwable e) {
      if (!failureTold) {
        failureTold = true;
        shielded(() -> warnings.accept("Your listener threw " + e + ". The run goes on."));
      }
    }
  }
}
