package io.lambdarig.sim.chip.internal;

import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.function.LongSupplier;
import java.util.function.Supplier;

/**
 * The models' time. Chips convert whether or not anyone is asking, and a specimen can only be read
 * at its present. So whenever a driver calls, the events since the last call are played in order,
 * and the specimen's clock is this one, which passes through each.
 */
public final class Timeline {
  private record Event(long nanos, long order, Runnable action) {}

  private final LongSupplier clock;
  private final long originNanos;
  private final PriorityQueue<Event> events =
      new PriorityQueue<>(Comparator.comparingLong(Event::nanos).thenComparingLong(Event::order));
  private long scheduled;
  private long nanos;

  public Timeline(LongSupplier clock) {
    this.clock = clock;
    originNanos = clock.getAsLong();
  }

  public long nanos() {
    return nanos;
  }

  public double seconds() {
    return nanos / 1e9;
  }

  public void after(double seconds, Runnable action) {
    events.add(new Event(nanos + Math.round(seconds * 1e9), scheduled++, action));
  }

  public void every(double seconds, Runnable action) {
    after(
        seconds,
        () -> {
          action.run();
          every(seconds, action);
        });
  }

  /** Catches up with the clock, then acts. Every call from a driver comes through here. */
  public synchronized <T> T now(Supplier<T> action) {
    long present = clock.getAsLong() - originNanos;
    while (!events.isEmpty() && events.element().nanos() <= present) {
      Event next = events.remove();
      nanos = next.nanos();
      next.action().run();
    }
    nanos = present;
    return action.get();
  }
}
