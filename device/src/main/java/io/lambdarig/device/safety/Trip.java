package io.lambdarig.device.safety;

import io.lambdarig.solver.internal.Internal;
import java.util.Locale;

/**
 * An interlock demands that the heater go off. The message says what was seen and what to check.
 */
public final class Trip extends Exception {
  private final boolean doubtsTheSwitch;

  Trip(String message) {
    this(message, false);
  }

  Trip(String message, boolean doubtsTheSwitch) {
    super(message);
    this.doubtsTheSwitch = doubtsTheSwitch;
  }

  /** Whether the heater heats unasked, so that telling it to go off proves nothing. */
  @Internal
  public boolean doubtsTheSwitch() {
    return doubtsTheSwitch;
  }

  /** A number for a message: one decimal, none if that is a zero. */
  static String figure(double value) {
    String text = String.format(Locale.ROOT, "%.1f", Math.abs(value) < 0.05 ? 0 : value);
    return text.endsWith(".0") ? text.substring(0, text.length() - 2) : text;
  }

  /** As {@link #figure}, but rounded up, so that it never looks equal to a limit that it passes. */
  static String figureOver(double value, double limit) {
    boolean alike = figure(value).equals(figure(limit));
    return alike ? String.format(Locale.ROOT, "%.2f", Math.ceil(100 * value) / 100) : figure(value);
  }
}
