package io.lambdarig.app.bench;

import io.lambdarig.app.bench.internal.SectionKeys;
import io.lambdarig.app.internal.drivers.DriverCatalogue;
import io.lambdarig.app.internal.drivers.SensorGroup;
import io.lambdarig.app.internal.drivers.SupplySettings;
import io.lambdarig.app.rig.Keys;
import io.lambdarig.app.rig.TableKeys;
import io.lambdarig.device.Heater;
import io.lambdarig.device.Probes;
import io.lambdarig.device.serial.Supply;
import io.lambdarig.solver.internal.Internal;
import java.util.List;

/** The drivers of instruments on a serial port, a USBTMC device or a TCP socket. */
@Internal
public final class PortDrivers implements DriverFamily {
  @Override
  public List<Keys> keys() {
    return TableKeys.ofDrivers(DriverCatalogue.ON_PORTS);
  }

  @Override
  public Heater heater(Wiring wiring) {
    SupplySettings supply = SupplySettings.read(SectionKeys.tablesOf(wiring.rig()));
    return new Supply(supply.port(), supply.protocol(), supply.load(), wiring.clock());
  }

  @Override
  public List<Probes> thermometers(List<Integer> sensors, Wiring wiring) {
    return SensorGroup.read(SectionKeys.tablesOf(wiring.rig()), sensors).stream()
        .map(group -> new Probes(group.thermometer(wiring.clock()), group.sensors()))
        .toList();
  }
}
