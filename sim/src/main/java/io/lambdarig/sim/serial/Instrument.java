package io.lambdarig.sim.serial;

import java.util.Collection;

/** An instrument's firmware. One thread calls it, and each char of a string here is one byte. */
public interface Instrument {
  /** The sensors, or {@code Fault.HEATER}, whose scripted faults befall it. */
  Collection<Integer> faultTargets();

  /** The length of the command that the bytes begin with, or 0 while it is incomplete. */
  int commandLength(CharSequence bytes);

  /** Whether a silence ends a command, in a protocol that has no terminator. */
  default boolean silenceEndsCommand() {
    return false;
  }

  /** Obeys a command and returns its reply, which may be empty. */
  String respond(String command);

  /** Lets time pass, and returns what it sends unasked. */
  default String tick() {
    return "";
  }

  /** The {@link System#nanoTime} wait after which {@link #tick} has something to send. */
  default long nanosUntilDue() {
    return Long.MAX_VALUE;
  }

  /** How long a late reply takes: longer than this instrument's driver waits. */
  double lateSeconds();

  /** Forgets its settings, and returns what it prints on starting again. */
  String restart();
}
