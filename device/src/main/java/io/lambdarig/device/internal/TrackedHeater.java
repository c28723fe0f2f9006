package io.lambdarig.device.internal;

import io.lambdarig.device.Heater;
import io.lambdarig.device.InstrumentException;
import io.lambdarig.device.Threads;
import java.util.OptionalDouble;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;

/**
 * A heater, and the one record of whether it is on. Every command that can change its output passes
 * through here, and every run and check ends with {@link #switchOff}.
 */
public final class TrackedHeater {
  /** What may refuse a run before its heater is opened. */
  public interface Admission {
    void admit() throws InstrumentException;
  }

  private static final int OFF_ATTEMPTS = 3;
  private static final long OFF_SECONDS = 4;
  private static final long TICK_MILLIS = 100;

  /** Time for an opening to find its port or pin taken. One that hangs must not hold up the off. */
  private static final long OPENING_MILLIS = 1000;

  private final Heater heater;
  private final String name;
  private final boolean simulated;
  private final CountDownLatch openingEnded = new CountDownLatch(1);

  // Guarded by this.
  private HeaterState state = HeaterState.UNREACHED;
  private boolean offForGood;
  private boolean heatUnderWay;
  private boolean openingBegun;
  private boolean switchInDoubt;

  /** A {@code simulated} heater is called in place, since its time stands still otherwise. */
  public TrackedHeater(Heater heater, boolean simulated) {
    this.heater = heater;
    this.simulated = simulated;
    name = DriverFaults.name(heater::description, "heater");
  }

  public String name() {
    return name;
  }

  /** A refusal because another process is at the instruments leaves the heater to that one. */
  public void admit(Admission admission) throws InstrumentException {
    try {
      admission.admit();
    } catch (InstrumentException e) {
      refused(e);
      throw e;
    }
  }

  /** As {@link Heater#open}. Only the first call does anything. */
  public void open() throws InstrumentException {
    synchronized (this) {
      if (openingBegun) {
        return;
      }
      openingBegun = true;
    }
    try {
      heater.open();
      opened();
    } catch (InstrumentException e) {
      refused(e);
      throw e;
    } finally {
      openingEnded.countDown();
    }
  }

  /** The heater has been seen to heat unasked, so its driver's word no longer makes it off. */
  public synchronized void doubtTheSwitch() {
    switchInDoubt = true;
  }

  /** As {@link Heater#deliver}, until {@link #switchOff}; from then on it gives nothing. */
  public OptionalDouble deliver(double watts) throws InstrumentException {
    synchronized (this) {
      if (offForGood) {
        return OptionalDouble.empty();
      }
      heatUnderWay = watts > 0;
      state = heatUnderWay ? HeaterState.HEATING : state;
    }
    try {
      return heater.deliver(watts);
    } finally {
      if (delivered()) { // An off came during this call, so repeat it.
        heater.off();
      }
    }
  }

  /**
   * Switches off for good, however far {@link #open} came, and never throws. It waits a bounded
   * time, on a fresh thread because the heater's own may be hung. A later call only repeats the
   * answer.
   *
   * @param tick called ten times a second during the wait
   * @param failures takes each attempt's fault
   */
  public HeaterState switchOff(Runnable tick, Consumer<InstrumentException> failures) {
    HeaterState before;
    synchronized (this) {
      before = state;
      boolean again = offForGood;
      offForGood = true;
      if (again || before.isHeldElsewhere()) {
        return before;
      }
    }
    HeaterState after = HeaterState.UNREACHED;
    for (int attempt = 0;
        attempt < OFF_ATTEMPTS && !after.isOff() && !after.isHeldElsewhere();
        attempt++) {
      Future<Boolean> reply = start(() -> offUnlessHeldElsewhere(failures));
      try {
        HeaterState off = before.isOff() ? before : HeaterState.SWITCHED_OFF;
        after = await(reply, tick) ? off : HeaterState.HELD_ELSEWHERE;
      } catch (InstrumentException e) {
        failures.accept(e);
        if (before.output() != HeaterState.Output.UNREACHED) {
          after = HeaterState.unknown(String.valueOf(e.getMessage()));
        } else if (e.isInUse()) {
          after = HeaterState.HELD_ELSEWHERE;
        }
        if (!reply.isDone()) {
          break;
        }
      }
    }
    synchronized (this) {
      state = after.isOff() && switchInDoubt ? HeaterState.STUCK : after;
      return state;
    }
  }

  /** Only opening tells whose the heater is, and an off without it would end another's run. */
  private boolean offUnlessHeldElsewhere(Consumer<InstrumentException> failures)
      throws InstrumentException, InterruptedException {
    try {
      open();
    } catch (Throwable e) {
      failures.accept(DriverFaults.of(name, e));
    }
    if (openingEnded.getCount() > 0) {
      openingEnded.await(OPENING_MILLIS, TimeUnit.MILLISECONDS);
    }
    synchronized (this) {
      if (state.isHeldElsewhere()) {
        return false;
      }
    }
    offAfterAnyHeat();
    return true;
  }

  /** A command to heat that is still on its way may arrive later, so off must follow it too. */
  private void offAfterAnyHeat() throws InstrumentException, InterruptedException {
    boolean overtaking;
    synchronized (this) {
      overtaking = heatUnderWay;
    }
    heater.off();
    if (overtaking) {
      synchronized (this) {
        while (heatUnderWay) {
          wait();
        }
      }
      heater.off();
    }
  }

  private synchronized void opened() {
    state = offForGood ? state : HeaterState.UNHEATED;
  }

  private synchronized void refused(InstrumentException refusal) {
    if (refusal.isInUse() && state.output() == HeaterState.Output.UNREACHED) {
      state = HeaterState.HELD_ELSEWHERE;
    }
  }

  /** Returns whether {@link #switchOff} has begun meanwhile. */
  private synchronized boolean delivered() {
    heatUnderWay = false;
    notifyAll();
    return offForGood;
  }

  private Future<Boolean> start(Callable<Boolean> job) {
    FutureTask<Boolean> task = new FutureTask<>(job);
    if (simulated) {
      task.run();
      return task;
    }
    try {
      Threads.detach("off", task);
    } catch (OutOfMemoryError noThread) {
      task.run();
    }
    return task;
  }

  private boolean await(Future<Boolean> reply, Runnable tick) throws InstrumentException {
    for (long ticks = 0; ticks < OFF_SECONDS * 1000 / TICK_MILLIS; ticks++) {
      tick.run();
      try {
        return reply.get(TICK_MILLIS, TimeUnit.MILLISECONDS);
      } catch (TimeoutException | InterruptedException e) {
        // Nothing may interrupt switching off.
      } catch (ExecutionException e) {
        throw DriverFaults.of(name, e);
      }
    }
    throw DriverFaults.silent(name, OFF_SECONDS);
  }
}
