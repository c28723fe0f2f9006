package io.lambdarig.app.bench;

import io.lambdarig.app.internal.drivers.DriverCatalogue;
import io.lambdarig.app.rig.Range;
import io.lambdarig.app.rig.Rig;
import io.lambdarig.app.rig.Section;
import io.lambdarig.device.Heater;
import io.lambdarig.device.internal.HeaderPins;
import io.lambdarig.device.pi.Board;
import io.lambdarig.device.pi.HeatingElement;
import io.lambdarig.device.pi.PowerMeter;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;

/**
 * The heater, its switch and its meter, as the rig file describes them.
 *
 * @param pwm whether hardware PWM switches it, rather than a relay
 */
record HeaterParts(
    boolean pwm,
    int gpio,
    double supplyVolts,
    double ohms,
    int hertz,
    OptionalInt pwmChip,
    double minSwitchSeconds,
    Optional<Meter> meter) {
  /** An INA226 with its shunt, or an INA260, which has its own. */
  record Meter(int bus, int address, OptionalDouble shuntOhms) {
    PowerMeter build(Board board) {
      return shuntOhms.isPresent()
          ? board.ina226(bus, address, shuntOhms.getAsDouble())
          : board.ina260(bus, address);
    }
  }

  static final List<String> DRIVERS = List.of(DriverCatalogue.PWM, DriverCatalogue.RELAY);

  /** Below this a meter's window holds too few periods to average them. */
  private static final int METER_LEAST_HERTZ = 500;

  static HeaterParts read(Rig rig) {
    Section heater = rig.section("heater");
    boolean pwm = heater.choice("driver", DRIVERS).equals(DriverCatalogue.PWM);
    return new HeaterParts(
        pwm,
        pwm ? pwmPin(heater) : heater.integer("gpio", 0, 27),
        heater.number(
            "supply_v",
            new Range(0.1, 1000, "the voltage of the heater's supply, from 0.1 to 1000")),
        rig.resistanceOhms()
            .orElseThrow(() -> heater.wrong("resistance_ohm", "the heater's resistance when cold")),
        heater.integer("frequency_hz", 1, 20_000, 1000),
        heater.optionalInteger("pwm_chip", 0, 999),
        heater.number("min_switch_s", Range.between(0.05, 10), 1),
        meter(heater));
  }

  Heater build(Board board) {
    HeatingElement element =
        new HeatingElement(supplyVolts, ohms, meter.map(fitted -> fitted.build(board)));
    return pwm
        ? board.pwmHeater(gpio, pwmChip, hertz, element)
        : board.relayHeater(gpio, minSwitchSeconds, element);
  }

  /** Refuses what is unfit for heating, but no obstacle to switching off. */
  void check(Rig rig) {
    Section heater = rig.section("heater");
    if (meter.isPresent() && supplyVolts > DriverCatalogue.METER_MOST_VOLTS) {
      throw heater.wrong("supply_v", "at most 36, which is all that the meter withstands");
    }
    if (meter.isPresent() && pwm && hertz < METER_LEAST_HERTZ) {
      throw heater.wrong(
          "frequency_hz",
          "at least " + METER_LEAST_HERTZ + ", so that the meter averages over many periods");
    }
    double fullWattsPerM2 = supplyVolts * supplyVolts / ohms / rig.areaM2().orElse(1);
    if (!pwm && fullWattsPerM2 > rig.maxFluxWattsPerM2().orElse(Double.POSITIVE_INFINITY)) {
      throw heater.error(
          "max_flux_w_m2",
          "is below the "
              + Math.round(fullWattsPerM2)
              + " W/m² that flows whenever the relay is closed; lower the supply's voltage, or use"
              + " the driver \"pwm\".");
    }
  }

  private static int pwmPin(Section heater) {
    String wanted = "12, 13, 18 or 19, the GPIO (BCM) numbers that have hardware PWM";
    double gpio = heater.number("gpio", new Range(0, 99, wanted));
    if (gpio != Math.rint(gpio) || !HeaderPins.PWM.contains((int) gpio)) {
      throw heater.wrong("gpio", wanted);
    }
    return (int) gpio;
  }

  private static Optional<Meter> meter(Section heater) {
    if (!heater.has("meter")) {
      for (String key : List.of("shunt_ohm", "meter_bus", "meter_address")) {
        if (heater.has(key)) {
          throw heater.error(
              key, "needs a meter; add meter = \"ina226\" or \"ina260\", or remove it.");
        }
      }
      return Optional.empty();
    }
    boolean ina226 = heater.choice("meter", List.of("ina226", "ina260")).equals("ina226");
    if (!ina226 && heater.has("shunt_ohm")) {
      throw heater.error("shunt_ohm", "does not apply: an INA260 has its own shunt. Remove it.");
    }
    Range shunt = new Range(1e-5, 100, "the shunt's resistance (one marked R010 is 0.01)");
    return Optional.of(
        new Meter(
            Places.i2cBus(heater, "meter_bus"),
            Places.i2cAddress(heater, "meter_address", 0x40, 0x4F, 0x40),
            ina226
                ? OptionalDouble.of(heater.number("shunt_ohm", shunt))
                : OptionalDouble.empty()));
  }
}
