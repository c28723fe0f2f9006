package io.lambdarig.device.serial;

import io.lambdarig.device.Clock;
import io.lambdarig.device.serial.Settling.Verdict;
import io.lambdarig.device.serial.internal.Deadline;
import io.lambdarig.device.serial.internal.NoReply;
import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.BooleanSupplier;

/** Reads what a supply's output gives, steady or on its way, and says since when it has. */
final class SupplyMeter {
  /** A reading that can be believed. One of a ramp says nothing yet of the heater or the supply. */
  record Measurement(OperatingPoint point, boolean ramping) {}

  private static final Duration BETWEEN_READINGS = Duration.ofMillis(20);

  private final Clock clock;
  private final Settling settling;
  private final BooleanSupplier giveUp;

  /** When the output was last set, or last read with something new to show. */
  private long knownNanos;

  private double knownWatts;
  private volatile OptionalLong lastChangeNanos = OptionalLong.empty();

  SupplyMeter(Clock clock, Settling settling, BooleanSupplier giveUp) {
    this.clock = clock;
    this.settling = settling;
    this.giveUp = giveUp;
  }

  /** Notes that a command has just changed the output. */
  void noteChange() {
    knownNanos = clock.nanos();
    lastChangeNanos = OptionalLong.of(knownNanos);
  }

  OptionalLong lastChangeNanos() {
    return lastChangeNanos;
  }

  /** Reads the output at this setting. It gives nothing while the meter lags a step. */
  Optional<Measurement> read(SupplyLine line, OperatingPoint setting) throws IOException, NoReply {
    boolean overdue = settling.hasHadItsTime();
    while (true) {
      double volts = line.volts(giveUp);
      OperatingPoint point = setting.reading(volts, line.amps(giveUp));
      long readNanos = clock.nanos() - line.nanosSinceAsked();
      boolean there = point.atSetVolts() || (point.askedWatts() == 0 && point.atSetting());
      if (settling.active() && !there) {
        point = readMovingVoltsAgain(line, point);
      }
      Verdict verdict =
          settling.judge(point.atSetting() ? point.volts() : volts, point.atSetting(), overdue);
      if (verdict != Verdict.TOO_EARLY && verdict != Verdict.STALE) {
        date(point.watts(), readNanos, verdict);
        return Optional.of(new Measurement(point, verdict == Verdict.RAMPING));
      }
      if (verdict == Verdict.STALE || giveUp.getAsBoolean()) {
        return Optional.empty();
      }
      Deadline.in(BETWEEN_READINGS).await();
    }
  }

  /** The voltages before and after the current give the one that goes with it. */
  private OperatingPoint readMovingVoltsAgain(SupplyLine line, OperatingPoint first)
      throws IOException, NoReply {
    OperatingPoint second = first.reading(line.volts(giveUp), first.amps());
    if (second.atSetVolts()) {
      return second.reading(second.volts(), line.amps(giveUp));
    }
    return second.atCurrentLimit()
        ? second
        : first.reading((first.volts() + second.volts()) / 2, first.amps());
  }

  /**
   * A log holds each power until the next. Changing over halfway between two readings makes that
   * the trapezoid rule, which keeps the energy of a ramp.
   */
  private void date(double watts, long readNanos, Verdict verdict) {
    if (verdict == Verdict.RAMPING && watts == knownWatts) {
      return; // A meter that refreshes a few times a second repeats itself, which is no news.
    }
    if (verdict != Verdict.STEADY) {
      lastChangeNanos = OptionalLong.of(knownNanos + (readNanos - knownNanos) / 2);
    }
    knownNanos = readNanos;
    knownWatts = watts;
  }
}
