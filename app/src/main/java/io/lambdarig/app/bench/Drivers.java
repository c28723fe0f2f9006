package io.lambdarig.app.bench;

import io.lambdarig.app.internal.drivers.DriverCatalogue;
import io.lambdarig.app.rig.Keys;
import io.lambdarig.app.rig.Rig;
import io.lambdarig.app.rig.Section;
import io.lambdarig.app.rig.TableKeys;
import io.lambdarig.device.Bench;
import io.lambdarig.device.Clock;
import io.lambdarig.device.Heater;
import io.lambdarig.device.Probes;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Every driver, and the way from a rig file to its instruments. Nothing is opened here. */
public final class Drivers {
  private final List<DriverFamily> families =
      List.of(
          new SimDrivers(),
          new PinDrivers(),
          new PortDrivers(),
          new LinuxDrivers(),
          new JavaDrivers());

  private Drivers() {}

  /** The rig file's keys for all drivers. */
  public static List<Keys> keys() {
    return TableKeys.ofDrivers(DriverCatalogue.ALL);
  }

  /** Whether the rig's heater is a model inside this process. */
  public static boolean simulated(Rig rig) {
    return new Drivers().heaterFamily(rig).simulated(rig);
  }

  /** The heater alone, for switching it off. */
  public static Heater heater(Rig rig, Clock clock) {
    return new Drivers().heaterFamily(rig).heater(new Wiring(rig, clock));
  }

  /** All the instruments, which must be all real or all simulated. */
  public static Bench bench(Rig rig, Clock clock) {
    Drivers drivers = new Drivers();
    DriverFamily heating = drivers.heaterFamily(rig);
    boolean simulated = heating.simulated(rig);
    Map<DriverFamily, List<Integer>> sensors = new LinkedHashMap<>();
    for (int index = 0; index < rig.sensors().size(); index++) {
      Section sensor = rig.sensors().get(index);
      DriverFamily family = drivers.family("sensor", sensor);
      if (family.simulated(rig) != simulated) {
        throw mixed(rig, sensor, simulated);
      }
      sensors.computeIfAbsent(family, unused -> new ArrayList<>()).add(index);
    }
    if (!simulated && rig.areaM2().isEmpty()) {
      throw rig.section("heater").wrong("area_m2", "the heated area, which turns flux into watts");
    }
    drivers.families.forEach(family -> family.checkWiring(rig));
    Wiring wiring = new Wiring(rig, clock);
    Heater heater = heating.heater(wiring);
    List<Probes> probes = new ArrayList<>();
    sensors.forEach((family, indices) -> probes.addAll(family.thermometers(indices, wiring)));
    return new Bench(heater, probes, clock, rig.areaM2().orElse(1));
  }

  private static RuntimeException mixed(Rig rig, Section sensor, boolean simulatedHeater) {
    return simulatedHeater
        ? rig.section("heater")
            .error(
                "driver",
                "leaves the heater simulated, which cannot warm the real "
                    + sensor.name()
                    + ". Name the heater's driver.")
        : sensor.error(
            "driver",
            "leaves this sensor simulated, so it cannot protect the real heater. Name its driver.");
  }

  private DriverFamily heaterFamily(Rig rig) {
    return family("heater", rig.section("heater"));
  }

  private DriverFamily family(String table, Section section) {
    Map<String, DriverFamily> byDriver = new LinkedHashMap<>();
    for (DriverFamily family : families) {
      for (Keys keys : family.keys()) {
        if (keys.table().equals(table) && !keys.driver().isEmpty()) {
          byDriver.put(keys.driver(), family);
        }
      }
    }
    String driver = section.choice("driver", byDriver.keySet(), DriverCatalogue.SIM);
    return Objects.requireNonNull(byDriver.get(driver));
  }
}
