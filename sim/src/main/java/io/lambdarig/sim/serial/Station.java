package io.lambdarig.sim.serial;

import io.lambdarig.sim.fault.Fault;
import io.lambdarig.sim.fault.Fault.Kind;
import io.lambdarig.sim.fault.FaultScript;
import io.lambdarig.sim.internal.Threads;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.DoubleSupplier;

/** Plays an instrument on a wire, in real time, with the faults that befall it as a whole. */
public final class Station implements AutoCloseable {
  private static final long TICK_NANOS = 20_000_000;
  private static final long SILENCE_NANOS = 40_000_000;
  private static final double RESTART_SECONDS = 1;
  private static final int BUFFER_SIZE = 1024;

  private record Outgoing(String bytes, long dueNanos) {}

  private final Instrument instrument;
  private final Wire wire;
  private final DoubleSupplier seconds;
  private final List<Fault> faults;
  private final List<Fault> resetsToCome;
  private final BlockingQueue<String> arrivals = new ArrayBlockingQueue<>(BUFFER_SIZE);
  private final StringBuilder unread = new StringBuilder();
  private final Queue<Outgoing> outgoing = new ArrayDeque<>();
  private final Thread thread;

  private boolean plugged;
  private long lastArrivalNanos;
  private long runningFromNanos = System.nanoTime();
  private volatile boolean closing;

  /**
   * Plugs the wire in and begins.
   *
   * @param seconds the clock on which the faults are timed
   */
  public Station(Instrument instrument, Wire wire, FaultScript script, DoubleSupplier seconds)
      throws IOException {
    this.instrument = instrument;
    this.wire = wire;
    this.seconds = seconds;
    faults =
        script.faults().stream()
            .filter(fault -> instrument.faultTargets().contains(fault.sensor()))
            .toList();
    resetsToCome = new ArrayList<>(faults);
    resetsToCome.removeIf(fault -> fault.kind() != Kind.RESET);
    followPlug();
    thread = Threads.start("instrument", this::play);
  }

  private void play() {
    try {
      while (!closing) {
        String bytes =
            arrivals.poll(Math.min(TICK_NANOS, instrument.nanosUntilDue()), TimeUnit.NANOSECONDS);
        try {
          followPlug();
        } catch (IOException stillAway) {
          // The port is tried again at the next tick.
        }
        restartIfDue();
        step(bytes == null ? "" : bytes);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void followPlug() throws IOException {
    boolean wanted = !active(Kind.UNPLUGGED);
    if (wanted && !plugged) {
      // Like a UART, it drops what it has no room for.
      wire.plug(arrivals::offer);
    } else if (plugged && !wanted) {
      wire.unplug();
    }
    plugged = wanted;
  }

  private void restartIfDue() {
    double now = seconds.getAsDouble();
    for (Fault reset : List.copyOf(resetsToCome)) {
      if (now >= reset.fromSeconds()) {
        resetsToCome.remove(reset);
        double lasts = reset.untilSeconds() - reset.fromSeconds();
        runningFromNanos = after(Double.isFinite(lasts) ? lasts : RESTART_SECONDS);
        unread.setLength(0);
        outgoing.clear();
        outgoing.add(new Outgoing(instrument.restart(), runningFromNanos));
      }
    }
  }

  private void step(String bytes) {
    String unasked = instrument.tick();
    long now = System.nanoTime();
    if (now - runningFromNanos < 0) {
      return;
    }
    if (!bytes.isEmpty()) {
      lastArrivalNanos = now;
      unread.append(bytes);
    }
    for (int length; (length = instrument.commandLength(unread)) > 0; ) {
      obey(length);
    }
    boolean silence = instrument.silenceEndsCommand() && now - lastArrivalNanos > SILENCE_NANOS;
    if (!unread.isEmpty() && (silence || unread.length() > BUFFER_SIZE)) {
      obey(unread.length());
    }
    queue(unasked);
    // Replies keep their order, so those behind a late one wait for it.
    while (!outgoing.isEmpty() && System.nanoTime() - outgoing.element().dueNanos >= 0) {
      wire.send(outgoing.remove().bytes);
    }
  }

  private void obey(int length) {
    String command = unread.substring(0, length);
    unread.delete(0, length);
    queue(instrument.respond(command));
  }

  private void queue(String reply) {
    if (!reply.isEmpty() && !active(Kind.SILENT) && outgoing.size() < BUFFER_SIZE) {
      outgoing.add(
          new Outgoing(
              active(Kind.GARBAGE) ? garble(reply) : reply,
              after(active(Kind.LATE) ? instrument.lateSeconds() : 0)));
    }
  }

  /** Flips bits, as noise on the line would, and spares the line ends. */
  private static String garble(String reply) {
    StringBuilder noise = new StringBuilder();
    reply.chars().forEach(c -> noise.append((char) (c == '\r' || c == '\n' ? c : c ^ 0xD5)));
    return noise.toString();
  }

  private static long after(double waitSeconds) {
    return System.nanoTime() + (long) (waitSeconds * 1e9);
  }

  private boolean active(Kind kind) {
    double now = seconds.getAsDouble();
    return faults.stream().anyMatch(fault -> fault.kind() == kind && fault.activeAt(now));
  }

  @Override
  public void close() {
    closing = true;
    Threads.join(thread);
    wire.unplug();
  }
}
