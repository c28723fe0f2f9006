package io.lambdarig.app.bench;

import io.lambdarig.app.bench.internal.SectionKeys;
import io.lambdarig.app.internal.drivers.DriverCatalogue;
import io.lambdarig.app.rig.Keys;
import io.lambdarig.app.rig.Rig;
import io.lambdarig.app.rig.Section;
import io.lambdarig.app.rig.TableKeys;
import io.lambdarig.device.Heater;
import io.lambdarig.device.Probes;
import io.lambdarig.device.linux.internal.LinuxSensor;
import io.lambdarig.solver.internal.Internal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** The driver "linux", for any sensor that the kernel shows as files. */
@Internal
public final class LinuxDrivers implements DriverFamily {

  public static boolean drives(Section sensor) {
    return sensor.text("driver", "").strip().equalsIgnoreCase(DriverCatalogue.LINUX);
  }

  /** Where sysfs is for a sensor: as it says, or else as the first that says so does. */
  public static Path root(Rig rig, Section sensor) {
    return Stream.concat(Stream.of(sensor), rig.sensors().stream().filter(LinuxDrivers::drives))
        .flatMap(each -> each.optionalPath(DriverCatalogue.SYSFS).stream())
        .findFirst()
        .orElse(Path.of("/sys"));
  }

  @Override
  public List<Keys> keys() {
    return TableKeys.ofDrivers(DriverCatalogue.IN_THE_KERNEL);
  }

  @Override
  public Heater heater(Wiring wiring) {
    throw new IllegalStateException("The driver linux has no heater.");
  }

  @Override
  public List<Probes> thermometers(List<Integer> sensors, Wiring wiring) {
    Rig rig = wiring.rig();
    Map<String, Section> taken = new HashMap<>();
    List<Probes> probes = new ArrayList<>();
    for (int index : sensors) {
      Section sensor = rig.sensors().get(index);
      LinuxSensor thermometer =
          new LinuxSensor(root(rig, sensor), new SectionKeys(sensor), wiring.clock());
      Section twin = taken.putIfAbsent(thermometer.description().toLowerCase(Locale.ROOT), sensor);
      if (twin != null) {
        throw sensor.error(
            LinuxSensor.DEVICE,
            "and channel are the same as " + twin.name() + "'s. Give each sensor its own.");
      }
      probes.add(new Probes(thermometer, List.of(index)));
    }
    return probes;
  }
}
