package io.lambdarig.app.bench;

import io.lambdarig.app.rig.Keys;
import io.lambdarig.app.rig.Rig;
import io.lambdarig.device.Heater;
import io.lambdarig.device.Probes;
import java.util.List;

/**
 * Drivers that belong together. One instance serves one bench, so its instruments may share state.
 * Building checks the rig's values and opens nothing.
 */
public interface DriverFamily {
  /**
   * Its keys. Each {@link Keys#driver} entry for "heater" or "sensor" also claims that driver's
   * name.
   */
  List<Keys> keys();

  /** Whether, in this rig, its drivers talk to models inside this process. */
  default boolean simulated(Rig rig) {
    return false;
  }

  /**
   * Refuses wiring that is unfit to heat with. Every family is asked before a bench is built, and
   * none when a heater is only to be switched off.
   */
  default void checkWiring(Rig rig) {}

  /** The rig's heater, whose driver is one of this family's. It may be built without sensors. */
  Heater heater(Wiring wiring);

  /**
   * The instruments that read these sensors.
   *
   * @param sensors indices in the rig of those whose drivers are this family's
   */
  List<Probes> thermometers(List<Integer> sensors, Wiring wiring);
}
