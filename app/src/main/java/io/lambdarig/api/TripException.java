package io.lambdarig.api;

import java.util.Optional;

/**
 * An interlock or a faulty instrument has ended a {@link Measurement}, or kept it from starting.
 * The message says what was seen, whether the heater is off, and what to check. Have a person read
 * it before you heat again.
 */
public final class TripException extends Exception {
  private static final long serialVersionUID = 1;

  /** Whether switching off failed. */
  private final boolean heaterMayBeOn;

  private final transient Optional<Result> result;

  TripException(String message, boolean heaterMayBeOn, Optional<Result> result) {
    super(message);
    this.heaterMayBeOn = heaterMayBeOn;
    this.result = result;
  }

  /** Whether the heater could not be confirmed to be off. If so, cut its power. */
  public boolean heaterMayBeOn() {
    return heaterMayBeOn;
  }

  /** What the samples up to the trip say, if there were any. They are in its run folder. */
  public Optional<Result> result() {
    return result;
  }
}
