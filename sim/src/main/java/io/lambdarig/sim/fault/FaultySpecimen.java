package io.lambdarig.sim.fault;

import io.lambdarig.sim.Specimen;
import io.lambdarig.sim.fault.Fault.Kind;
import java.util.HashMap;
import java.util.Map;

/**
 * A specimen whose probes and heater fail in ways that no instrument reports. A fault takes effect
 * at the first call after its time.
 */
public final class FaultySpecimen implements Specimen {
  private static final double SPIKE_KELVIN = 500;

  /** A bare bead in still air. */
  private static final double LOOSE_PROBE_LAG_SECONDS = 5;

  private record Probe(double firstCelsius, double celsius, double seconds) {}

  private final Specimen sound;
  private final FaultScript script;
  private final Map<Integer, Probe> probes = new HashMap<>();
  private double askedWatts;
  private double switchedWatts;
  private double deliveredWatts;

  public FaultySpecimen(Specimen sound, FaultScript script) {
    this.sound = sound;
    this.script = script;
  }

  @Override
  public synchronized void heat(double watts) {
    askedWatts = watts;
    driveHeater(seconds());
  }

  @Override
  public synchronized double celsius(int sensor) {
    double now = seconds();
    driveHeater(now);
    double celsius = sound.celsius(sensor);
    Probe last = probes.getOrDefault(sensor, new Probe(celsius, celsius, now));
    if (script.active(Kind.FROZEN, sensor, now)) {
      celsius = last.celsius;
    } else if (script.active(Kind.DETACHED, sensor, now)) {
      double left = Math.exp((last.seconds - now) / LOOSE_PROBE_LAG_SECONDS);
      celsius = last.firstCelsius + left * (last.celsius - last.firstCelsius);
    }
    probes.put(sensor, new Probe(last.firstCelsius, celsius, now));
    if (script.active(Kind.REVERSED, sensor, now)) {
      celsius = 2 * last.firstCelsius - celsius;
    }
    return script.active(Kind.SPIKE, sensor, now) ? celsius + SPIKE_KELVIN : celsius;
  }

  @Override
  public double heaterCelsius() {
    return sound.heaterCelsius();
  }

  @Override
  public double seconds() {
    return sound.seconds();
  }

  private void driveHeater(double now) {
    boolean stuck = script.active(Kind.STUCK, Fault.HEATER, now);
    switchedWatts = stuck ? Math.max(switchedWatts, askedWatts) : askedWatts;
    double watts = script.active(Kind.DEAD, Fault.HEATER, now) ? 0 : switchedWatts;
    if (watts != deliveredWatts) {
      deliveredWatts = watts;
      sound.heat(watts);
    }
  }
}
