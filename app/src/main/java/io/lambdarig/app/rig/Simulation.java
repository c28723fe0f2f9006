package io.lambdarig.app.rig;

import java.util.List;

/** Reads [simulator]: what is true of the simulated specimen. */
final class Simulation {
  static final double ROOM_CELSIUS = 20;
  static final List<Keys> KEYS = List.of(Keys.table("simulator", "seed", "noise"));

  private static final List<String> TABLES =
      List.of("specimen.", "front.", "back.", "heater.", "sensor.");

  private Simulation() {}

  /** Whether a key of [simulator] is the dotted path of a key elsewhere. */
  static boolean isPath(String key) {
    return TABLES.contains(key.substring(0, key.indexOf('.') + 1));
  }

  /** Whether a key of [simulator] gives another key's true value. */
  static boolean isTrueValue(String key) {
    return isPath(key) || SlabReader.SPECIMEN.names().contains(key);
  }
}
