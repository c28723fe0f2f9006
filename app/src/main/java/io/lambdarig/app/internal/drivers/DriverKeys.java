package io.lambdarig.app.internal.drivers;

import io.lambdarig.device.internal.Settings;
import io.lambdarig.sim.internal.Setup;
import java.nio.file.Path;
import java.util.OptionalDouble;

/** One table of the rig file, as a driver and its model read it. */
public interface DriverKeys extends Settings, Setup {
  /** A number above zero; empty if the key is absent. */
  OptionalDouble positive(String key);

  /** A number of either sign; empty if the key is absent. */
  OptionalDouble anyNumber(String key);

  /** The file that a key names. A relative path starts at the rig file's folder. */
  Path path(String key);
}
