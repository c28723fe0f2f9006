package io.lambdarig.app.bench.serial;

import io.lambdarig.app.bench.Wiring;
import io.lambdarig.app.bench.internal.DriverKeys;
import io.lambdarig.app.rig.Range;
import io.lambdarig.app.rig.Rig;
import io.lambdarig.app.rig.Section;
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
record SensorGroup(SensorDriver driver, Port port, List<Integer> sensors, List<Section> sections) {
  private static SensorDriver driverOf(Section sensor) {
    return SensorDriver.of(sensor).orElseThrow();
  }

  /** Groups sensors by port. One that names none shares that of the last with its driver. */
  static List<SensorGroup> read(Rig rig, List<Integer> sensors) {
    List<Section> all = rig.sensors();
    String supply = SupplyDriver.of(rig).isPresent() ? Ports.identity(rig.section("heater")) : "";
    Map<String, String> lastPortOfDriver = new HashMap<>();
    Map<String, List<Integer>> byPort = new LinkedHashMap<>();
    for (int index : sensors) {
      Section sensor = all.get(index);
      String driver = driverOf(sensor).name();
      String port = lastPortOfDriver.get(driver);
      if (port == null || sensor.has("port")) {
        port = Ports.identity(sensor);
      }
      lastPortOfDriver.put(driver, port);
      List<Integer> group = byPort.computeIfAbsent(port, unused -> new ArrayList<>());
      group.add(index);
      Section first = all.get(group.get(0));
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
      List<Section> sections = group.stream().map(all::get).toList();
      groups.add(
          new SensorGroup(
              driverOf(sections.get(0)), Ports.read(sections, Ports.USUAL_BAUD), group, sections));
    }
    return groups;
  }

  Thermometer thermometer(Wiring wiring) {
    return driver.thermometer().apply(this, wiring);
  }

  List<DriverKeys> keys() {
    return sections.stream().map(DriverKeys::new).toList();
  }

  Optional<Duration> timeout() {
    return Ports.agreed(sections, "timeout_s", s -> s.number("timeout_s", Range.between(0.1, 600)))
        .map(seconds -> Duration.ofNanos((long) (seconds * 1e9)));
  }
}
