package io.lambdarig.device.pi;

import static org.assertj.core.api.Assertions.assertThat;

import io.lambdarig.device.SteppedClock;
import io.lambdarig.device.Thermometer;
import io.lambdarig.device.its90.Thermocouple;
import io.lambdarig.sim.Specimen;
import io.lambdarig.sim.chip.SimulatedPi;
import io.lambdarig.sim.chip.ThermocoupleLaw;
import io.lambdarig.sim.fault.Fault;
import io.lambdarig.sim.fault.FaultScript;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.LongSupplier;

/** A simulated Pi on a specimen whose temperature the test dictates, and the real drivers on it. */
final class Mockup implements Specimen, ThermocoupleLaw {
  final SteppedClock clock = new SteppedClock(Double.POSITIVE_INFINITY);
  final SimulatedPi pi;
  final Board board;

  /** Of every probe and of the heater, against time. */
  DoubleUnaryOperator celsiusAt = seconds -> 25;

  private LongSupplier nanos = () -> 0;
  private double watts;
  private double joules;
  private double heatedSeconds;

  Mockup(Fault... faults) {
    pi =
        new SimulatedPi(
            time -> {
              nanos = time;
              return this;
            },
            clock::nanos,
            new FaultScript(List.of(faults)),
            this);
    pi.restDisabledPwmHigh();
    board = Board.simulated(clock, pi::spi, pi::i2c, pi::pwm, pi::gpio);
  }

  /** Fits a chip to sensor 0 and returns its driver. */
  Thermometer fit(String chip, Thermocouple type) {
    char letter = type.name().charAt(0);
    switch (chip) {
      case "max31856" -> pi.fitMax31856(0, 0, 0, letter);
      case "max31855" -> pi.fitMax31855(0, 0, 0, letter);
      case "mcp9600" -> pi.fitMcp9600(1, 0x67, 0, letter);
      default -> pi.fitMcp9601(1, 0x67, 0, letter);
    }
    return driver(chip, type);
  }

  Thermometer driver(String chip, Thermocouple type) {
    return switch (chip) {
      case "max31856" -> board.max31856(0, 0, type, 50);
      case "max31855" -> board.max31855(0, 0, type);
      default -> board.mcp960x(1, 0x67, type);
    };
  }

  void pass(double seconds) {
    assertThat(Waits.until(clock, clock.nanos() + Math.round(seconds * 1e9))).isTrue();
  }

  /** All the heat that the specimen has taken. */
  double joules() {
    heat(pi.heaterWatts());
    return joules;
  }

  @Override
  public void heat(double newWatts) {
    joules += watts * (seconds() - heatedSeconds);
    heatedSeconds = seconds();
    watts = newWatts;
  }

  @Override
  public double celsius(int sensor) {
    return heaterCelsius();
  }

  @Override
  public double celsius(char type, double millivolts) {
    return Thermocouple.valueOf(String.valueOf(type)).celsius(millivolts);
  }

  @Override
  public double heaterCelsius() {
    return celsiusAt.applyAsDouble(seconds());
  }

  @Override
  public double seconds() {
    return nanos.getAsLong() / 1e9;
  }

  @Override
  public double millivolts(char type, double celsius) {
    return Thermocouple.valueOf(String.valueOf(type)).millivolts(celsius);
  }
}
