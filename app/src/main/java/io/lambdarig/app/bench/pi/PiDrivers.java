package io.lambdarig.app.bench.pi;

import io.lambdarig.app.bench.DriverFamily;
import io.lambdarig.app.bench.Drivers;
import io.lambdarig.app.bench.PinDrivers;
import io.lambdarig.app.bench.Wiring;
import io.lambdarig.app.rig.Keys;
import io.lambdarig.app.rig.Rig;
import io.lambdarig.device.Heater;
import io.lambdarig.device.Probes;
import java.util.List;

/**
 * The drivers for a Raspberry Pi's pins.
 *
 * @deprecated {@link Drivers} builds the instruments of every family
 */
@Deprecated
public final class PiDrivers implements DriverFamily {
  private final DriverFamily family = new PinDrivers();

  @Override
  public List<Keys> keys() {
    return family.keys();
  }

  @Override
  public boolean simulated(Rig rig) {
    return family.simulated(rig);
  }

  @Override
  public void checkWiring(Rig rig) {
    family.checkWiring(rig);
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
