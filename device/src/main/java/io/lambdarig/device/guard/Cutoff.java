package io.lambdarig.device.guard;

import io.lambdarig.device.Heater;
import io.lambdarig.device.InstrumentException;
import io.lambdarig.device.internal.DriverFaults;
import io.lambdarig.device.internal.PinHeater;
import io.lambdarig.device.serial.Supply;

/** Switches a heater off from a process other than the one that switched it on. */
public final class Cutoff {
  private Cutoff() {}

  /**
   * Switches off and lets go of the port or pin. The heater need not be open, and its meter, which
   * may be what has failed, is asked only afterwards.
   *
   * @throws InstrumentException if the heater may still be on, whatever its driver has thrown
   */
  public static void switchOff(Heater heater) throws InstrumentException {
    try {
      if (heater instanceof Supply supply) {
        supply.forceOff(() -> {});
        return;
      }
      try (heater) {
        heater.off();
      }
    } catch (Throwable e) {
      throw DriverFaults.of(DriverFaults.name(heater::description, "heater"), e);
    }
  }

  /** Loads the heater's libraries without touching it, so that switching off finds them ready. */
  static void prepare(Heater heater) throws InstrumentException {
    if (heater instanceof Supply supply) {
      supply.loadLibrary();
    } else if (heater instanceof PinHeater onPin) {
      onPin.loadLibraries();
    }
  }
}
