package io.lambdarig.device.safety;

import static io.lambdarig.device.safety.Trip.figure;

import io.lambdarig.solver.slab.Slab;
import java.util.List;
import java.util.Optional;

/** Heat that no sensor feels, and a sensor that does not feel heat that the others do. */
final class RiseCheck {
  /** Time for a probe whose lag the rig file leaves out. */
  private static final double LEAST_SECONDS = 10;

  private static final int LEAST_READINGS = 6;

  /** A rise is missing if under a tenth of the least expected. */
  private static final double MARGIN = 10;

  /** A rise of this much shows that the heater works, however much more was expected. */
  private static final double ENOUGH_KELVIN = 2;

  /** For a noisy sensor, a plain rise is this multiple of the least change that is not noise. */
  private static final double PLAIN_CLEARS = 5;

  /** After this many time constants a probe is within 1 % of a step, and may be compared. */
  private static final double LAGS_TO_SETTLE = 5;

  private final Slab slab;
  private final List<Trace> traces;
  private final Heating heating;
  private final ExpectedRise expected;
  private final ProbeCheck probes;
  private boolean heatFelt;

  RiseCheck(
      Slab slab, List<Trace> traces, Heating heating, ExpectedRise expected, ProbeCheck probes) {
    this.probes = probes;
    this.slab = slab;
    this.traces = traces;
    this.heating = heating;
    this.expected = expected;
  }

  void judge(double seconds) throws Trip {
    double heated = heating.elapsedSeconds(seconds);
    // The second test gives the same time to a pulse that comes late.
    if (!(heated >= LEAST_SECONDS
        && heating.effectiveSeconds() >= LEAST_SECONDS - Heating.ROUNDING_SECONDS)) {
      return;
    }
    for (Trace trace : traces) {
      if (trace.readings() >= LEAST_READINGS) {
        if (!heatFelt) {
          judgeHeat(trace, heated);
        } else if (trace.spanKelvin() == 0) {
          noteSpread(heated);
          judgeUnchanged(trace, heated);
        }
        if (heating.driving(seconds)
            && heated >= LEAST_SECONDS + LAGS_TO_SETTLE * trace.sensor().lagSeconds()) {
          judgeOrder(trace, heated);
        }
      }
    }
  }

  /** Once this sensor is due to have risen plainly, some sensor must have risen at all. */
  private void judgeHeat(Trace due, double heated) throws Trip {
    double least = expected.leastKelvin(due);
    double steady = expected.steadyKelvin(due);
    if (least < plainKelvin(due) || (steady < plainKelvin(due) && expected.leadingIn())) {
      return;
    }
    double wanted = Math.min(ENOUGH_KELVIN, Math.min(least, steady) / MARGIN);
    boolean faintRise = false;
    for (Trace trace : traces) {
      // Cold surroundings can outweigh the heater; then a fall shows that the probe works.
      double moved =
          expected.coolingKelvin(trace) > steady / 2 ? trace.spanKelvin() : trace.riseKelvin();
      // The noise is known only roughly, and its own peaks can pass for a faint rise. So such a
      // rise settles nothing, and is judged again at each turn.
      heatFelt |= moved >= Math.max(wanted, 2 * trace.clearKelvin());
      faintRise |= moved >= Math.max(wanted, trace.clearKelvin());
      // A small body can settle within the three readings from which a trace takes its start.
      heatFelt |= expected.aboveOpeningKelvin(trace) >= plainKelvin(trace);
      // A good conductor on a cold plate cools between a relay's pulses, which then look like
      // noise.
      heatFelt |=
          heating.ripples()
              && (trace.seenNoiseKelvin() >= ENOUGH_KELVIN
                  || trace.crestKelvin() >= plainKelvin(trace));
    }
    if (!heatFelt && !faintRise) {
      blameAnyReversed(traces, heated);
      throw new Trip(
          noRise(due, heated)
              + "; at least "
              + figure(Math.max(wanted, due.clearKelvin()))
              + " K was expected"
              + (due.spanKelvin() == 0 ? ", and its reading looks frozen" : "")
              + ". Check that the heater has power and touches the specimen, and that the probe is"
              + " attached and wired the right way round.");
    }
  }

  /**
   * Takes a least diffusivity a from two sensors. In a thick body the rise halves over a depth of
   * 0.7·δ, with δ = √(a·t). So where it has not halved between two sensors, δ is over 1.4 times
   * their distance. Taking half the distance leaves room for lags and for wrong depths.
   */
  private void noteSpread(double heated) {
    for (Trace deep : traces) {
      for (Trace shallow : traces) {
        double apartMetres = deep.sensor().depthMetres() - shallow.sensor().depthMetres();
        if (apartMetres > 0
            && shallow.riseKelvin() >= plainKelvin(shallow)
            && deep.riseKelvin() >= Math.max(plainKelvin(deep), shallow.riseKelvin() / 2)) {
          expected.spread(apartMetres / 2, heated);
        }
      }
    }
  }

  private void judgeUnchanged(Trace trace, double heated) throws Trip {
    boolean mustWarm = slab.back().isFree() && slab.sideLossWattsPerM3K() == 0;
    if (mustWarm && expected.dueKelvin(trace) >= MARGIN * plainKelvin(trace) / 2) {
      throw new Trip(
          trace.sensor().name()
              + " is frozen: it has read exactly "
              + figure(trace.celsius())
              + " °C through "
              + figure(heated)
              + " s of heating. Check its instrument, and that the probe is in place.");
    }
  }

  /** Heat from the front cannot warm a deep point and leave a shallower one cold. */
  private void judgeOrder(Trace shallow, double heated) throws Trip {
    if (slab.back().followsSensor().isPresent() || slab.front().heldCelsius().isPresent()) {
      return;
    }
    double warmestElse = expected.unheatedCelsius(shallow.celsius());
    for (Trace deep : traces) {
      double plain = Math.max(Trace.PLAIN_KELVIN, 2 * (deep.clearKelvin() + shallow.clearKelvin()));
      double deepRise = deep.celsius() - deep.firstCelsius();
      if (deep.placeMetres() > shallow.placeMetres()
          && deepRise >= plain
          && deep.celsius() >= warmestElse + plain
          && (shallow.still()
              || shallow.riseKelvin() < Math.max(deepRise / MARGIN, shallow.clearKelvin()))) {
        blameAnyReversed(List.of(shallow), heated);
        throw new Trip(
            noRise(shallow, heated)
                + ", while the deeper "
                + deep.sensor().name()
                + " rose "
                + figure(deepRise)
                + " K. Check that "
                + shallow.sensor().name()
                + " is in place, not frozen and not swapped with another probe.");
      }
    }
  }

  private void blameAnyReversed(List<Trace> suspects, double heated) throws Trip {
    for (Trace trace : suspects) {
      Optional<String> cause = probes.reversed(trace);
      if (cause.isPresent()) {
        throw new Trip("Heating with no rise in " + figure(heated) + " s: " + cause.get());
      }
    }
  }

  private static double plainKelvin(Trace trace) {
    return Math.max(Trace.PLAIN_KELVIN, PLAIN_CLEARS * trace.clearKelvin());
  }

  private static String noRise(Trace trace, double heated) {
    return "Heating with no rise: "
        + trace.sensor().name()
        + " rose "
        + figure(trace.riseKelvin())
        + " K in "
        + figure(heated)
        + " s";
  }
}
