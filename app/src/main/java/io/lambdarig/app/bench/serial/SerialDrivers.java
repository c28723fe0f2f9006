package io.lambdarig.app.bench.serial;

import io.lambdarig.app.bench.DriverFamily;
import io.lambdarig.app.bench.Drivers;
import io.lambdarig.app.bench.PortDrivers;
import io.lambdarig.app.bench.Wiring;
import io.lambdarig.app.rig.Keys;
import io.lambdarig.device.Heater;
import io.lambdarig.device.Probes;
import java.util.List;

/**
 * The drivers of instruments on a serial port, a USBTMC device or a TCP socket.
 *
 * @deprecated {@link Drivers} builds the instruments of every family
 */
@Deprecated
public final class SerialDrivers implements DriverFamily {
  private final DriverFamily family = new PortDrivers();

  @Override
  public List<Keys> keys() {
    return family.keys();
  }

  @Override
  public Heater heater(Wiring wiring) {
    return family.heater(wiring);
  }

  @Override
  public List<Probes> thermometers(List<Integer> sensors, Wiring wiring) {
    return family.thermometers(sensors, wiring);
  }
}
