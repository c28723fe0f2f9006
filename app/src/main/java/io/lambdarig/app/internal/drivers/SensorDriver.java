package io.lambdarig.app.internal.drivers;

import io.lambdarig.device.Clock;
import io.lambdarig.device.Thermometer;
import io.lambdarig.device.internal.Settings;
import io.lambdarig.device.serial.Port;
import io.lambdarig.device.serial.internal.described.PolledThermometer;
import io.lambdarig.sim.internal.Probe;
import io.lambdarig.sim.serial.Instrument;
import io.lambdarig.sim.serial.internal.PolledModel;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;

/**
 * A thermometer's entry among the drivers on a port.
 *
 * @param names its keys beside those of the port
 */
public record SensorDriver(
    String name,
    List<String> names,
    BiFunction<SensorGroup, Clock, Thermometer> thermometer,
    BiFunction<Models, SensorGroup, Instrument> model) {

  /** For a driver that reads its own keys. */
  private interface Maker {
    Thermometer make(Port port, List<Settings> sensors, Clock clock);
  }

  public static final List<SensorDriver> ALL =
      List.of(
          new SensorDriver("serial-lines", Channels.LINE_KEYS, Channels::board, Models::board),
          new SensorDriver("34970a", List.of("channel"), Channels::scanner, Models::scanner),
          new SensorDriver("modbus", Channels.MODBUS_KEYS, Channels::modbus, Models::modbus),
          of("commands", PolledThermometer.KEYS, PolledThermometer::new, PolledModel::new));

  private static SensorDriver of(
      String name, List<String> names, Maker maker, Function<List<Probe>, Instrument> model) {
    return new SensorDriver(
        name,
        names,
        (group, clock) -> maker.make(group.port(), List.copyOf(group.sections()), clock),
        (models, group) -> model.apply(models.probes(group.sensors())));
  }

  public static Optional<SensorDriver> of(DriverKeys sensor) {
    String name = sensor.text("driver", "").strip();
    return ALL.stream().filter(driver -> driver.name.equalsIgnoreCase(name)).findFirst();
  }
}
