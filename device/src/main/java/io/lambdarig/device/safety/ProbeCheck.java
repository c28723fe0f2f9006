package io.lambdarig.device.safety;

import static io.lambdarig.device.safety.Trip.figure;

import io.lambdarig.solver.slab.Slab;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;

/**
 * Names a probe that is wired backwards or not attached. A cooled back or a specimen that is still
 * warm can look the same, so these only warn, and explain a trip by another rule. Only a fall to
 * below all surroundings trips by itself.
 */
final class ProbeCheck {
  private static final double LEAST_FALL_KELVIN = 2;

  /** So far below the coldest surroundings, no cooling explains a reading. */
  private static final double IMPOSSIBLE_KELVIN = 5;

  /** A probe is called unmoved only once it should have risen by this much. */
  private static final double LEAST_DUE_KELVIN = 3 * Trace.COARSE_STEP_KELVIN;

  /** The least rise of the front probe against which a deep one is judged. */
  private static final double LEAST_LEAD_KELVIN = 5;

  /** The front probe speaks for the face only within this share of the deep one's depth. */
  private static final double MOST_FRONT_DEPTH_SHARE = 0.25;

  /** Until then an instrument that averages its readings makes the face look cooler than it is. */
  private static final double LEAST_SECONDS = 10;

  /**
   * A deep probe is loose if it must have risen by the first share of the front's rise, and shows
   * under the second.
   */
  private static final double DUE_SHARE = 0.1;

  private static final double LOOSE_SHARE = 0.03;

  /**
   * Judging that takes a search over λ, which is made again only when the time heated has grown by
   * this factor.
   */
  private static final double SEARCH_GROWTH = 1.05;

  private final Slab slab;
  private final List<Trace> traces;
  private final Trace front;
  private final Heating heating;
  private final ExpectedRise expected;
  private final BiConsumer<String, String> warnings;
  private final Set<Trace> named = new HashSet<>();
  private double searchedSeconds;

  ProbeCheck(
      Slab slab,
      List<Trace> traces,
      Heating heating,
      ExpectedRise expected,
      BiConsumer<String, String> warnings) {
    this.slab = slab;
    this.traces = traces;
    front = traces.stream().min(Comparator.comparingDouble(Trace::placeMetres)).orElseThrow();
    this.heating = heating;
    this.expected = expected;
    this.warnings = warnings;
  }

  void judge(double seconds) throws Trip {
    if (heating.driving(seconds)) {
      warn(seconds);
    }
    for (Trace trace : traces) {
      if (heating.joulesPerM2() > 0
          && !trace.sensor().isSignal()
          && trace.celsius()
              < expected.coldestCelsius(trace) - IMPOSSIBLE_KELVIN - trace.clearKelvin()) {
        throw new Trip(
            trace.sensor().name()
                + " fell by "
                + figure(trace.firstCelsius() - trace.celsius())
                + " K to "
                + figure(trace.celsius())
                + " °C after the heat came on, which no cooling explains. Either its thermocouple"
                + " is reversed or its wiring has failed. If the surroundings really are that cold,"
                + " give specimen.ambient_c or back.temperature_c.");
      }
    }
  }

  /** Why this probe's readings cannot be relied on just now, if they cannot. */
  Optional<String> doubt(Trace trace) {
    return trace.sensor().isSignal() ? Optional.empty() : reversed(trace).or(() -> unmoved(trace));
  }

  private Optional<String> unmoved(Trace trace) {
    if (trace.spanKelvin() >= LEAST_LEAD_KELVIN
        || heating.effectiveSeconds() < LEAST_SECONDS - Heating.ROUNDING_SECONDS) {
      return Optional.empty();
    }
    double due = expected.dueKelvin(trace);
    if (due < trace.sureKelvin(LEAST_DUE_KELVIN)
        || trace.spanKelvin() >= Math.max(DUE_SHARE * due, trace.clearKelvin())) {
      return Optional.empty();
    }
    return Optional.of(
        "Heating with no rise: "
            + trace.sensor().name()
            + " has moved "
            + figure(trace.spanKelvin())
            + " K, where at least "
            + figure(due)
            + " K was expected. Check that it is attached, and that the heater has power.");
  }

  private void warn(double seconds) {
    double heated = heating.elapsedSeconds(seconds);
    boolean searches = heated >= SEARCH_GROWTH * searchedSeconds;
    searchedSeconds = searches ? heated : searchedSeconds;
    for (Trace trace : traces) {
      if (!named.contains(trace)) {
        reversed(trace)
            .or(() -> searches ? loose(trace, heated) : Optional.empty())
            .ifPresent(
                cause -> {
                  named.add(trace);
                  warnings.accept(Interlocks.SUSPECT_PROBE, cause);
                });
      }
    }
  }

  /** With its wires swapped, a thermocouple reads as far below its instrument as it is above. */
  Optional<String> reversed(Trace trace) {
    double fall = trace.firstCelsius() - trace.celsius();
    double least = trace.sureKelvin(LEAST_FALL_KELVIN);
    if (fall < least + expected.coolingKelvin(trace) || trace.riseKelvin() > fall / 2) {
      return Optional.empty();
    }
    return Optional.of(
        trace.sensor().name()
            + " fell by "
            + figure(fall)
            + " K with the heater on. Unless the specimen is cooling from an earlier run, its"
            + " thermocouple is reversed: swap its two wires.");
  }

  private Optional<String> loose(Trace deep, double heatedSeconds) {
    double metres = deep.sensor().depthMetres();
    double lead = front.celsius() - front.firstCelsius();
    double answered = heatedSeconds - Trace.LAGS_TO_ANSWER * deep.sensor().lagSeconds();
    if (slab.back().isFree()
        && answered >= LEAST_SECONDS
        && front.sensor().depthMetres() <= MOST_FRONT_DEPTH_SHARE * metres
        && lead >= Math.max(LEAST_LEAD_KELVIN, deep.clearKelvin() / LOOSE_SHARE)
        && deep.spanKelvin() < LOOSE_SHARE * lead
        && expected.steadyKelvin(front) >= lead / 2 // Or the stated losses keep the back cold.
        && expected.leastKelvinBehind(front, deep, answered) >= DUE_SHARE * lead) {
      return Optional.of(
          deep.sensor().name()
              + " has moved "
              + figure(deep.spanKelvin())
              + " K while "
              + front.sensor().name()
              + " rose "
              + figure(lead)
              + " K, although the heat must have reached it. It is probably not attached: press"
              + " it to the specimen. If the back is cooled, give back.temperature_c.");
    }
    return Optional.empty();
  }
}
