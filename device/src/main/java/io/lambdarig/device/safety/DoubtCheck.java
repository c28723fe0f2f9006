package io.lambdarig.device.safety;

import static io.lambdarig.device.safety.Trip.figure;

import java.util.List;
import java.util.Optional;

/**
 * Guards the heated face when {@link FaceCheck}'s inputs are in doubt: the nearest probes seem
 * faulty, or a sensor rises more than the stated heat and heat capacity allow. The face is then
 * judged from the flux alone.
 */
final class DoubtCheck {
  /** More than a supply's tolerance and a data sheet's heat capacity explain together. */
  private static final double MOST_EXCESS = 1.5;

  /** More than a drifting room gives. */
  private static final double LEAST_RISE_KELVIN = 2;

  private final List<Trace> traces;
  private final List<Trace> nearest;
  private final boolean onTheFace;
  private final Heating heating;
  private final ExpectedRise expected;
  private final ProbeCheck probes;
  private final FaceCheck face;

  DoubtCheck(
      List<Trace> traces,
      Heating heating,
      ExpectedRise expected,
      ProbeCheck probes,
      FaceCheck face) {
    this.traces = traces.stream().filter(trace -> !trace.sensor().isSignal()).toList();
    double least =
        this.traces.stream().mapToDouble(trace -> trace.sensor().depthMetres()).min().orElse(1);
    nearest = this.traces.stream().filter(trace -> trace.sensor().depthMetres() == least).toList();
    onTheFace = least == 0;
    this.heating = heating;
    this.expected = expected;
    this.probes = probes;
    this.face = face;
  }

  void judge(double seconds) throws Trip {
    if (heating.askedWattsPerM2() == 0 || heating.joulesPerM2() == 0 || traces.isEmpty()) {
      return;
    }
    // A deep probe that falls may be cooling, and with no λ to go by any flux could be too much.
    if (onTheFace || face.conductivityIsStated()) {
      judgeProbes(seconds);
    }
    for (int sensor = 0; !onTheFace && sensor < traces.size(); sensor++) {
      judgeEnergy(traces.get(sensor), seconds);
    }
  }

  private void judgeProbes(double seconds) throws Trip {
    Optional<String> doubt = Optional.empty();
    for (Trace trace : nearest) {
      doubt = probes.doubt(trace);
      if (doubt.isEmpty()) {
        return;
      }
    }
    if (couldPass(1, seconds)) {
      throw new Trip(
          doubt.orElseThrow()
              + " Without it, nothing shows that the heated face is under "
              + face.theLimit()
              + ".");
    }
  }

  private void judgeEnergy(Trace trace, double seconds) throws Trip {
    double rise = expected.heatedKelvin(trace);
    if (rise < LEAST_RISE_KELVIN) {
      return;
    }
    double most = expected.mostKelvin(trace);
    if (rise > MOST_EXCESS * most
        && couldPass(
            rise / Math.min(most, expected.statedKelvin(trace, face.believedWattsPerMK())),
            seconds)) {
      throw new Trip(
          trace.sensor().name()
              + " rose "
              + figure(trace.celsius() - trace.firstCelsius())
              + " K, where the energy given allows at most "
              + figure(most)
              + " K, so the heated face may be over "
              + face.theLimit()
              + ". Check heater.resistance_ohm and the supply's voltage, heater.area_m2 and"
              + " specimen.heat_capacity_j_m3k, and that the specimen had settled before the run.");
    }
  }

  /** With this multiple of the flux: that of the whole run, or the present one since it began. */
  private boolean couldPass(double factor, double seconds) {
    return face.couldPass(factor * expected.meanWattsPerM2(), heating.effectiveSeconds())
        || face.couldPass(factor * heating.askedWattsPerM2(), seconds - heating.changedSeconds());
  }
}
