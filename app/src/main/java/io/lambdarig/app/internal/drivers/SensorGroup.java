package io.lambdarig.app.internal.drivers;

import io.lambdarig.device.Clock;
import io.lambdarig.device.Thermometer;
import io.lambdarig.device.serial.Port;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The sensors that one instrument reads.
 *
 * @param sensors their indices in the rig
 */
public record SensorGroup(
    SensorDriver driver, Port port, List<Integer> sensors, List<DriverKeys> sections) {
  private static SensorDriver driverOf(DriverKeys sensor) {
    return SensorDriver.of(sensor).orElseThrow();
  }

  /** Groups sensors by port. One that names none shares that of the last with its driver. */
  public static List<SensorGroup> read(RigTables rig, List<Integer> sensors) {
    List<DriverKeys> all = rig.sensors();
    String supply = SupplyDriver.of(rig).isPresent() ? Ports.identity(rig.heater()) : "";
    Map<String, String> lastPortOfDriver = new HashMap<>();
    Map<String, List<Integer>> byPort = new LinkedHashMap<>();
    for (int index : sensors) {
      DriverKeys sensor = all.get(index);
      String driver = driverOf(sensor).name();
      String port = lastPortOfDriver.get(driver);
      if (port == null || sensor.has("port")) {
        port = Ports.identity(sensor);
      }
      lastPortOfDriver.put(driver, port);
      List<Integer> group = byPort.computeIfAbsent(port, unused -> new ArrayList<>());
      group.add(index);
      DriverKeys first = all.get(group.get(0));
      if (port.equals(supply) || !driverOf(first).name().equals(driver)) {
        throw sensor.error(
            "port",
            "is also the port of "
                + (port.equals(supply) ? "the heater" : first.name())
                + ", which is another instrument. Give each instrument its own.");
      }
    }
    List<SensorGroup> groups = new ArrayList<>();
    for (List<Integer> group : byPort.values()) {
      List<DriverKeys> sections = group.stream().map(all::get).toList();
      groups.add(
          new SensorGroup(
              driverOf(sections.get(0)), Ports.read(sections, Ports.USUAL_BAUD), group, sections));
    }
    return groups;
  }

  public Thermometer thermometer(Clock clock) {
    return driver.thermometer().apply(this, clock);
  }

  Optional<Duration> timeout() {
    return Ports.agreed(sections, "timeout_s", s -> s.number("timeout_s", 0.1, 600))
        .map(seconds -> Duration.ofNanos((long) (seconds * 1e9)));
  }
}
