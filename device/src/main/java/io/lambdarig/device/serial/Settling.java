package io.lambdarig.device.serial;

import io.lambdarig.device.serial.internal.Deadline;
import java.time.Duration;

/**
 * Follows a supply's output from one setting to the next. Just after a step, a meter that still
 * shows the old value means one of two things. Either the output has jumped and the meter lags, so
 * that the power asked for is the truth. Or the output ramps, and the meter is right. What comes
 * next tells them apart: a lagging meter jumps to the new value, and a ramp passes through those
 * between. A supply is expected to do again what it did at its last large step.
 */
final class Settling {
  /** After a step, a meter may show the old values for this long. */
  static final Duration METER_LAG = Duration.ofSeconds(1);

  /** The longest that sampling is held up to learn a supply's habit. */
  private static final Duration LONGEST_WATCH = Duration.ofMillis(600);

  /** What a reading is worth. */
  enum Verdict {
    /** Nothing has moved yet, and the habit is not known: read again. */
    TOO_EARLY,
    /** It is of the time before the step. */
    STALE,
    /** It is true, but of an output that is on its way. */
    RAMPING,
    /** It is the first after a ramp. */
    ARRIVED,
    /** The output has had its time. */
    STEADY
  }

  private enum Habit {
    UNKNOWN,
    RAMPS,
    METER_LAGS
  }

  /** A supply that ramps to a setting may still drop at once when switched off. */
  private Habit whenSet = Habit.UNKNOWN;

  private Habit whenSwitchedOff = Habit.UNKNOWN;
  private volatile boolean active;
  private Deadline patience = Deadline.in(Duration.ZERO);
  private Deadline watch = patience;
  private double fromVolts;
  private double toVolts;

  /** The reading before the step, and then the last that was clearly nearer to its end. */
  private double markVolts;

  private boolean large;
  private boolean moved;
  private boolean waited;

  /**
   * A step during another gets no more time unless {@code afresh}. Otherwise frequent steps could
   * keep a failed output from ever being judged.
   */
  void step(double from, double to, boolean afresh) {
    fromVolts = from;
    toVolts = to;
    if (afresh || !active) {
      large = !active && Math.abs(to - from) >= Math.max(to, from) / 2;
      moved &= active;
      waited = false;
      patience = Deadline.in(METER_LAG);
      watch = Deadline.in(LONGEST_WATCH);
      active = true;
    }
  }

  boolean active() {
    return active;
  }

  /** Whether the output has neither been stepped nor seen to move for {@link #METER_LAG}. */
  boolean hasHadItsTime() {
    return patience.passed();
  }

  void end(double volts) {
    active = false;
    markVolts = volts;
  }

  /**
   * @param volts the first voltage of the reading, since a later one may be from after a jump
   * @param overdue what {@link #hasHadItsTime} was before the reading began
   */
  Verdict judge(double volts, boolean atSetting, boolean overdue) {
    if (!active || atSetting) {
      boolean ramped = active && moved;
      if (active && waited && !moved) {
        learn(Habit.METER_LAGS);
      }
      end(volts);
      return ramped ? Verdict.ARRIVED : Verdict.STEADY;
    }
    double tolerance = OperatingPoint.toleranceVolts(Math.max(fromVolts, toVolts));
    boolean nearer = Math.abs(volts - toVolts) < Math.abs(markVolts - toVolts) - tolerance;
    // A lagging meter may only now be showing the setting before this one.
    if (nearer && (moved || Math.abs(volts - fromVolts) > tolerance)) {
      markVolts = volts;
      moved = true;
      patience = Deadline.in(METER_LAG);
      learn(Habit.RAMPS);
      return Verdict.RAMPING;
    }
    if (overdue) {
      end(volts);
      return Verdict.STEADY;
    }
    waited = true;
    Habit habit = toVolts == 0 ? whenSwitchedOff : whenSet;
    if (moved || habit == Habit.RAMPS) {
      return Verdict.RAMPING;
    }
    return habit == Habit.UNKNOWN && large && !watch.passed() ? Verdict.TOO_EARLY : Verdict.STALE;
  }

  private void learn(Habit habit) {
    if (large && toVolts == 0) {
      whenSwitchedOff = habit;
    } else if (large) {
      whenSet = habit;
    }
  }
}
