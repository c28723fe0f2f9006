package io.lambdarig.device.safety;

import java.util.Locale;
import java.util.function.BiConsumer;

/** Compares the power that a meter reads with the power asked for. */
final class PowerCheck {
  /** Below this a supply's own meter may read nothing. */
  private static final double LEAST_WATTS = 0.1;

  private static final int LEAST_READINGS = 3;

  /** Time for a meter's average and a driver's correction to follow a change. */
  private static final double LEAST_SECONDS = 3;

  private static final double LONGEST_PULSE_SECONDS = 15;

  private enum Finding {
    RIGHT,
    SHORT,
    NONE,
    EXCESS
  }

  private final BiConsumer<String, String> warnings;
  private Finding finding = Finding.RIGHT;
  private double sinceSeconds;
  private long readings;
  private boolean warned;

  PowerCheck(BiConsumer<String, String> warnings) {
    this.warnings = warnings;
  }

  void judge(double askedWatts, double meteredWatts, double seconds) throws Trip {
    judge(compare(askedWatts, meteredWatts), LEAST_SECONDS, askedWatts, meteredWatts, seconds);
  }

  /** For a heater that is only ever fully on or off, and so rests long at a low mean power. */
  void judgeSwitch(double askedWatts, double meteredWatts, double fullWatts, double seconds)
      throws Trip {
    if (askedWatts == 0) {
      judge(askedWatts, meteredWatts, seconds);
    } else {
      Finding now = meteredWatts < fullWatts / 10 ? Finding.NONE : Finding.RIGHT;
      judge(now, LONGEST_PULSE_SECONDS * fullWatts / askedWatts, askedWatts, meteredWatts, seconds);
    }
  }

  private void judge(
      Finding now, double patienceSeconds, double askedWatts, double meteredWatts, double seconds)
      throws Trip {
    if (now != finding) {
      finding = now;
      sinceSeconds = seconds;
      readings = 0;
    }
    if (now == Finding.RIGHT
        || (now == Finding.SHORT && warned)
        || ++readings < LEAST_READINGS
        || seconds - sinceSeconds < patienceSeconds) {
      return;
    }
    String seen =
        String.format(
            Locale.ROOT,
            "The heater takes %.2f W where %.2f W is asked.",
            meteredWatts,
            askedWatts);
    if (now == Finding.NONE) {
      throw new Trip(seen + " Check its leads, its thermal fuse and its supply.");
    }
    if (now == Finding.EXCESS) {
      throw new Trip(seen + " Its switch may be stuck on: cut its power by hand and check it.");
    }
    warned = true;
    warnings.accept(
        "low_power", seen + " The fit uses the measured power. Check the supply's limits.");
  }

  private static Finding compare(double askedWatts, double meteredWatts) {
    if (meteredWatts > 1.5 * askedWatts + 5 * LEAST_WATTS) {
      return Finding.EXCESS;
    }
    if (askedWatts < LEAST_WATTS || meteredWatts >= 0.9 * askedWatts) {
      return Finding.RIGHT;
    }
    return meteredWatts < 0.1 * askedWatts ? Finding.NONE : Finding.SHORT;
  }
}
