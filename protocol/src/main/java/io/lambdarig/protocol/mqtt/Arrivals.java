package io.lambdarig.protocol.mqtt;

import java.io.InterruptedIOException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;

/** What has come in over one connection, as evidence of what the broker passes on. */
final class Arrivals {
  /** Others may write on the rig's topics too, and must not fill the memory. */
  private static final int MOST_ECHOES = 16;

  private final Deque<byte[]> echoes = new ArrayDeque<>();
  private boolean command;

  synchronized void addCommand() {
    command = true;
    notifyAll();
  }

  /** Whether anything at all has come on the command topic. */
  synchronized boolean hasCommand() {
    return command;
  }

  /** Notes a message on a topic that the rig itself writes. */
  synchronized void addEcho(byte[] payload) {
    if (echoes.size() == MOST_ECHOES) {
      echoes.removeFirst();
    }
    echoes.addLast(payload);
    notifyAll();
  }

  synchronized boolean hasEcho(byte[] payload) {
    return echoes.stream().anyMatch(echo -> Arrays.equals(echo, payload));
  }

  synchronized void clearEchoes() {
    echoes.clear();
  }

  /** Waits until the condition holds, which is looked at on each arrival and {@link #wake}. */
  synchronized void await(BooleanSupplier done, Duration limit) throws InterruptedIOException {
    long deadline = System.nanoTime() + limit.toNanos();
    try {
      while (!done.getAsBoolean() && deadline - System.nanoTime() > 0) {
        TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException();
    }
  }

  synchronized void wake() {
    notifyAll();
  }
}
