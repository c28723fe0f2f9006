package io.lambdarig.app.bench;

import io.lambdarig.app.internal.drivers.DriverCatalogue;
import io.lambdarig.app.rig.Keys;
import io.lambdarig.app.rig.Rig;
import io.lambdarig.app.rig.TableKeys;
import io.lambdarig.device.Clock;
import io.lambdarig.device.Heater;
import io.lambdarig.device.InstrumentException;
import io.lambdarig.device.Probes;
import io.lambdarig.device.Reading;
import io.lambdarig.device.Thermometer;
import io.lambdarig.sim.Specimen;
import io.lambdarig.sim.fault.Fault;
import io.lambdarig.sim.fault.Fault.Kind;
import io.lambdarig.sim.fault.FaultScript;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** The driver "sim": ideal instruments on the simulated specimen, with the scripted faults. */
final class SimDrivers implements DriverFamily {

  @Override
  public List<Keys> keys() {
    return TableKeys.ofDrivers(DriverCatalogue.SIMULATED);
  }

  @Override
  public boolean simulated(Rig rig) {
    return true;
  }

  @Override
  public Heater heater(Wiring wiring) {
    return new SimHeater(wiring.specimen(), wiring.faults());
  }

  @Override
  public List<Probes> thermometers(List<Integer> sensors, Wiring wiring) {
    SimThermometer all =
        new SimThermometer(wiring.specimen(), wiring.faults(), wiring.clock(), sensors);
    return List.of(new Probes(all, sensors));
  }

  /** The scripted fault that spoils an exchange with an instrument now, as a clause. */
  private static Optional<String> trouble(FaultScript script, int sensor, double seconds) {
    for (Fault fault : script.faults()) {
      if (fault.sensor() == sensor && fault.activeAt(seconds)) {
        String clause =
            switch (fault.kind()) {
              case OPEN -> "has an open circuit";
              case SHORT -> "is shorted to ground";
              case GARBAGE -> "sent garbage";
              case LATE -> "answered too late";
              case SILENT -> "does not answer";
              case RESET -> "is restarting";
              case UNPLUGGED -> "is unplugged";
              case FROZEN, DETACHED, SPIKE, DEAD, STUCK, REVERSED -> "";
            };
        if (!clause.isEmpty()) {
          return Optional.of(clause + ", as [[simulator.fault]] scripts it");
        }
      }
    }
    return Optional.empty();
  }

  /** An unmetered heater of any power. */
  private record SimHeater(Specimen specimen, FaultScript script) implements Heater {
    @Override
    public String description() {
      return "simulated heater";
    }

    @Override
    public void open() throws InstrumentException {
      deliver(0);
    }

    @Override
    public double maxWatts() {
      return Double.POSITIVE_INFINITY;
    }

    @Override
    public OptionalDouble deliver(double watts) throws InstrumentException {
      Optional<String> trouble = trouble(script, Fault.HEATER, specimen.seconds());
      if (trouble.isPresent()) {
        throw new InstrumentException("The simulated heater " + trouble.get() + ".");
      }
      specimen.heat(watts);
      return OptionalDouble.empty();
    }

    @Override
    public void off() {
      specimen.heat(0);
    }

    @Override
    public void close() {
      off();
    }
  }

  private record SimThermometer(
      Specimen specimen, FaultScript script, Clock clock, List<Integer> sensors)
      implements Thermometer {
    @Override
    public String description() {
      return "simulated thermometer";
    }

    @Override
    public void open() {}

    @Override
    public List<Reading> read() throws InstrumentException {
      Reading[] readings = new Reading[sensors.size()];
      for (int channel = 0; channel < readings.length; channel++) {
        int sensor = sensors.get(channel);
        Optional<String> trouble = trouble(script, sensor, specimen.seconds());
        if (script.active(Kind.UNPLUGGED, sensor, specimen.seconds())) {
          throw new InstrumentException("The simulated thermometer " + trouble.orElseThrow() + ".");
        }
        readings[channel] =
            trouble.isPresent()
                ? new Reading.Fault(trouble.get())
                : new Reading.Temperature(specimen.celsius(sensor), clock.nanos());
      }
      return List.of(readings);
    }

    @Override
    public void close() {}
  }
}
