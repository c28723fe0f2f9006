package io.lambdarig.app.bench;

import io.lambdarig.app.bench.internal.SectionKeys;
import io.lambdarig.app.internal.drivers.DriverCatalogue;
import io.lambdarig.app.internal.drivers.Models;
import io.lambdarig.app.rig.Rig;
import io.lambdarig.app.rig.Section;
import io.lambdarig.app.rig.Simulation;
import io.lambdarig.device.Clock;
import io.lambdarig.device.its90.Thermocouple;
import io.lambdarig.device.pi.Board;
import io.lambdarig.device.pi.internal.Chip;
import io.lambdarig.sim.chip.SimulatedPi;
import io.lambdarig.sim.chip.ThermocoupleLaw;
import io.lambdarig.sim.fault.Fault;
import io.lambdarig.sim.fault.FaultScript;
import io.lambdarig.sim.fault.FaultySpecimen;
import java.util.List;

/** Fits a simulated Pi with the parts that a rig file names, for the real drivers to run on. */
final class SimulatedBoard {

  private static final class Its90 implements ThermocoupleLaw {
    @Override
    public double millivolts(char type, double celsius) {
      return Thermocouple.valueOf(String.valueOf(type)).millivolts(celsius);
    }

    @Override
    public double celsius(char type, double millivolts) {
      return Thermocouple.valueOf(String.valueOf(type)).celsius(millivolts);
    }
  }

  private SimulatedBoard() {}

  static Board of(Wiring wiring) {
    return on(fit(wiring), wiring.clock());
  }

  static Board on(SimulatedPi pi, Clock clock) {
    return Board.simulated(clock, pi::spi, pi::i2c, pi::pwm, pi::gpio);
  }

  static SimulatedPi fit(Wiring wiring) {
    Rig rig = wiring.rig();
    requireModelled(HeaterParts.DRIVERS, rig.section("heater"));
    rig.sensors().forEach(sensor -> requireModelled(SensorChip.DRIVERS, sensor));
    FaultScript faults = wiring.faults();
    Simulation simulation = Simulation.of(rig);
    SimulatedPi pi =
        new SimulatedPi(
            nanos -> new FaultySpecimen(simulation.specimen(nanos), faults),
            wiring.clock()::nanos,
            faults,
            new Its90());
    pi.restDisabledPwmHigh();
    fitHeater(pi, rig, faults);
    for (int index = 0; index < rig.sensors().size(); index++) {
      SensorChip chip = SensorChip.read(rig, index);
      char type = Chip.thermocouple(new SectionKeys(rig.sensors().get(index))).name().charAt(0);
      pi.fit(chip.driver().model(), chip.bus(), chip.address(), index, type);
    }
    return pi;
  }

  private static void fitHeater(SimulatedPi pi, Rig rig, FaultScript faults) {
    HeaterParts heater = HeaterParts.read(rig);
    double drift = Models.heaterDriftPerKelvin(new SectionKeys(rig.section("simulator")));
    pi.fitHeater(heater.gpio(), heater.supplyVolts(), heater.ohms(), drift);
    if (heater.meter().isPresent()) {
      HeaterParts.Meter meter = heater.meter().get();
      meter
          .shuntOhms()
          .ifPresentOrElse(
              ohms -> pi.fitIna226(meter.bus(), meter.address(), ohms),
              () -> pi.fitIna260(meter.bus(), meter.address()));
    } else if (faults.faults().stream().anyMatch(SimulatedBoard::needsMeter)) {
      throw rig.section("heater")
          .wrong(
              "meter",
              "one for the scripted fault to befall, or make that fault \"dead\" or \"stuck\"");
    }
  }

  private static boolean needsMeter(Fault fault) {
    return fault.sensor() == Fault.HEATER && fault.kind().suitsSensor();
  }

  /** Other drivers would work on another specimen, or on real hardware. */
  private static void requireModelled(List<String> drivers, Section table) {
    if (!PinDrivers.names(drivers, table)) {
      String choices = String.join(", ", drivers);
      throw table.wrong(
          "driver",
          "one of "
              + choices
              + ", as simulator."
              + DriverCatalogue.CHIPS
              + " = true simulates no others");
    }
  }
}
