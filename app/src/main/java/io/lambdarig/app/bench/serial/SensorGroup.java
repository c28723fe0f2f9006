package io.lambdarig.app.bench.serial;

import io.lambdarig.app.rig.Range;
import io.lambdarig.app.rig.Rig;
import io.lambdarig.app.rig.Section;
import io.lambdarig.device.serial.Port;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/**
 * The sensors that one instrument reads.
 *
 * @param sensors their indices in the rig
 */
record SensorGroup(String driver, Port port, List<Integer> sensors, List<Section> sections) {
  static final List<String> DRIVERS =
      List.of(SerialDrivers.LINES, SerialDrivers.SCANNER, SerialDrivers.MODBUS);

  static String driverOf(Section sensor) {
    return sensor.text("driver", "").toLowerCase(Locale.ROOT);
  }

  /** Groups sensors by port. One that names none shares that of the last with its driver. */
  static List<SensorGroup> read(Rig rig, List<Integer> sensors) {
    List<Section> all = rig.sensors();
    String supply = SupplySettings.appliesTo(rig) ? Ports.identity(rig.section("heater")) : "";
    Map<String, String> lastPortOfDriver = new HashMap<>();
    Map<String, List<Integer>> byPort = new LinkedHashMap<>();
    for (int index : sensors) {
      Section sensor = all.get(index);
      String driver = driverOf(sensor);
      String port = lastPortOfDriver.get(driver);
      if (port == null || sensor.has("port")) {
        port = Ports.identity(sensor);
      }
      lastPortOfDriver.put(driver, port);
      List<Integer> group = byPort.computeIfAbsent(port, unused -> new ArrayList<>());
      group.add(index);
      Section first = all.get(group.get(0));
      if (port.equals(supply) || !driverOf(first).equals(driver)) {
        throw sensor.error(
            "port",
            "is also the port of "
                + (port.equals(supply) ? "the heater" : first.name())
                + ", which has another driver. Give each instrument its own.");
      }
    }
    List<SensorGroup> groups = new ArrayList<>();
    for (List<Integer> group : byPort.values()) {
      List<Section> sections = group.stream().map(all::get).toList();
      groups.add(new SensorGroup(driverOf(sections.get(0)), Ports.read(sections), group, sections));
    }
    return groups;
  }

  Optional<Duration> timeout() {
    return Ports.agreed(sections, "timeout_s", s -> s.number("timeout_s", Range.between(0.1, 600)))
        .map(seconds -> Duration.ofNanos((long) (seconds * 1e9)));
  }
}
