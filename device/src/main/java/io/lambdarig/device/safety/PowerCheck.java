package io.lambdarig.device.safety;

import static io.lambdarig.device.internal.PowerBounds.EXCESS_FACTOR;
import static io.lambdarig.device.internal.PowerBounds.SHORT_SHARE;

import java.util.Locale;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Supplier;

/** Compares the power that a meter reads with the power asked for. */
final class PowerCheck {
  /** Below this a supply's own meter may read nothing. */
  private static final double LEAST_WATTS = 0.1;

  private static final int LEAST_READINGS = 3;

  /** Time for a meter's average and a driver's correction to follow a change. */
  private static final double LEAST_SECONDS = 3;

  /** A ramping output gets more time whenever it has closed this share of the gap. */
  private static final double LEAST_PROGRESS = 0.1;

  /** Too much power trips once it is this far over its bound. */
  private static final double EXCESS_MARGIN_WATTS = 5 * LEAST_WATTS;

  /** A short power only warns. Under this share it is missing, which trips. */
  private static final double NONE_SHARE = 0.1;

  /** Under this share the circuit is taken to be open. */
  private static final double OPEN_SHARE = 0.005;

  /** A relay that should give the share s of its power must pulse within this time over s. */
  private static final double LONGEST_PULSE_SECONDS = 15;

  private enum Finding {
    RIGHT,
    SHORT,
    NONE,
    EXCESS
  }

  private final BiConsumer<String, String> warnings;
  private Finding finding = Finding.RIGHT;
  private Supplier<Optional<String>> diagnosis = Optional::empty;
  private double sinceWatts;
  private double sinceSeconds;
  private long readings;
  private boolean warned;

  PowerCheck(BiConsumer<String, String> warnings) {
    this.warnings = warnings;
  }

  /** Takes the heater's own account of its last reading, which knows volts and amperes. */
  void explainWith(Supplier<Optional<String>> heaterDiagnosis) {
    diagnosis = heaterDiagnosis;
  }

  void judge(double askedWatts, double meteredWatts, double seconds) throws Trip {
    double gapWatts = askedWatts - sinceWatts;
    if ((meteredWatts - sinceWatts) * gapWatts > LEAST_PROGRESS * gapWatts * gapWatts) {
      restart(meteredWatts, seconds);
    }
    judge(compare(askedWatts, meteredWatts), LEAST_SECONDS, askedWatts, meteredWatts, seconds);
  }

  private void restart(double meteredWatts, double seconds) {
    sinceWatts = meteredWatts;
    sinceSeconds = seconds;
    readings = 0;
  }

  /** For a heater that is only ever fully on or off, and so rests long at a low mean power. */
  void judgeSwitch(double askedWatts, double meteredWatts, double fullWatts, double seconds)
      throws Trip {
    if (askedWatts == 0) {
      judge(askedWatts, meteredWatts, seconds);
    } else {
      Finding now =
          meteredWatts < fullWatts / Heating.FULL_OVER_LEAST_ON ? Finding.NONE : Finding.RIGHT;
      judge(now, LONGEST_PULSE_SECONDS * fullWatts / askedWatts, askedWatts, meteredWatts, seconds);
    }
  }

  private void judge(
      Finding now, double patienceSeconds, double askedWatts, double meteredWatts, double seconds)
      throws Trip {
    if (now != finding) {
      finding = now;
      restart(meteredWatts, seconds);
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
    Optional<String> diagnosed = diagnosis.get();
    String cause = diagnosed.orElseGet(() -> likelyCause(now, askedWatts, meteredWatts));
    if (now != Finding.SHORT) {
      // Excess power may mean a stuck switch. A heater that gives a diagnosis needs no such
      // flag, because it checks with its own meter that it has switched off.
      throw new Trip(seen + " " + cause, now == Finding.EXCESS && diagnosed.isEmpty());
    }
    warned = true;
    warnings.accept("low_power", seen + " " + cause + " The fit uses the measured power.");
  }

  /** From the power alone. At the voltage chosen for a resistance R₀, P/P₀ = R₀/R. */
  private static String likelyCause(Finding finding, double askedWatts, double meteredWatts) {
    if (finding == Finding.EXCESS) {
      String stuck = "Its switch may be stuck on: check it.";
      return askedWatts == 0
          ? stuck
          : stuck
              + " If the switch is sound, look for a short circuit, or for a"
              + " heater.resistance_ohm that is too high.";
    }
    if (meteredWatts < OPEN_SHARE * askedWatts) {
      return "Its circuit is open or has no power: check its leads, its thermal fuse and its"
          + " supply.";
    }
    return String.format(
        Locale.ROOT,
        "Either its supply is at a current limit, or its resistance is %.3g times"
            + " heater.resistance_ohm: measure it, and check its leads and its thermal fuse.",
        askedWatts / meteredWatts);
  }

  private static Finding compare(double askedWatts, double meteredWatts) {
    if (meteredWatts > EXCESS_FACTOR * askedWatts + EXCESS_MARGIN_WATTS) {
      return Finding.EXCESS;
    }
    if (askedWatts < LEAST_WATTS || meteredWatts >= SHORT_SHARE * askedWatts) {
      return Finding.RIGHT;
    }
    return meteredWatts < NONE_SHARE * askedWatts ? Finding.NONE : Finding.SHORT;
  }
}
