package io.lambdarig.device.run;

import io.lambdarig.device.Clock;
import io.lambdarig.device.SteppedClock;
import java.util.Locale;

/** Warns of samples that were skipped, and of steps in the system's date. */
final class TimeWatch {
  private static final long CLOCK_STEP_MILLIS = 1000;

  private final Clock clock;
  private final Run run;
  private long calendarOffsetMillis;
  private boolean toldSlow;

  TimeWatch(Clock clock, Run run) {
    this.clock = clock;
    this.run = run;
    calendarOffsetMillis = calendarOffsetMillis();
  }

  /** Notes a turn that came this many sample times after the one before. */
  void turn(long samplesPassed) {
    if (samplesPassed > 1 && !toldSlow) {
      toldSlow = true;
      run.warn(
          "slow_sampling",
          "A sample was skipped: the instruments or the computer took longer than"
              + " run.sample_period_s. The others keep their true times.");
    }
    long offset = calendarOffsetMillis();
    if (Math.abs(offset - calendarOffsetMillis) > CLOCK_STEP_MILLIS) {
      run.warn(
          "clock_step",
          String.format(
              Locale.ROOT,
              "The system clock stepped by %+.0f s. Time stamps follow it; t_s and the fit do not.",
              (offset - calendarOffsetMillis) / 1e3));
    }
    calendarOffsetMillis = offset;
  }

  private long calendarOffsetMillis() {
    return clock instanceof SteppedClock ? 0 : clock.unixMillis() - clock.nanos() / 1_000_000;
  }
}
